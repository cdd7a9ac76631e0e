import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type { Carrier } from './carrier.entity.js';

/** Timers fire late, so up to this much lost time is made up by sending sooner. */
const CATCH_UP_MS = 15;
/** Segments are spaced a little wider than the limit asks, so that making up time does not break it. */
const MARGIN = 1.03;

/**
 * Keeps each carrier within its `segmentsPerSecond`, by spacing its segments evenly. Only one worker at a time sends
 * a carrier's messages (its lane has one turn at a time), so the state can stay in this process's memory.
 */
@Injectable()
export class ThroughputLimiter {
  /** When each carrier's next segment may leave, on the clock of `performance.now()`. */
  private readonly nextAt = new Map<string, number>();

  /** Waits until these segments may leave, and resolves with how long that took, in milliseconds. */
  async pace({ id, segmentsPerSecond }: Carrier, segments: number): Promise<number> {
    if (segmentsPerSecond === null) return 0;
    const now = performance.now();
    const slot = Math.max(this.nextAt.get(id) ?? now, now - CATCH_UP_MS);
    this.nextAt.set(id, slot + (segments * 1000 * MARGIN) / segmentsPerSecond);
    if (slot > now) await sleep(slot - now);
    return performance.now() - now;
  }
}
