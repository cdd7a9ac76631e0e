import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type { Carrier } from './carrier.entity.js';

/** Timers fire late, so a little lost time is made up; the margin keeps that from breaking the limit. */
const CATCH_UP_MS = 15;
const MARGIN = 1.03;

/** Spaces a carrier's segments evenly. A lane has one turn at a time, so one process's memory is enough. */
@Injectable()
export class ThroughputLimiter {
  private readonly nextAt = new Map<string, number>();

  /** Resolves with how long it waited, in ms. */
  async pace({ id, segmentsPerSecond }: Carrier, segments: number): Promise<number> {
    if (segmentsPerSecond === null) return 0;
    const now = performance.now();
    const slot = Math.max(this.nextAt.get(id) ?? now, now - CATCH_UP_MS);
    this.nextAt.set(id, slot + (segments * 1000 * MARGIN) / segmentsPerSecond);
    if (slot > now) await sleep(slot - now);
    return performance.now() - now;
  }
}
