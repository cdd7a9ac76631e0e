import { Injectable } from '@nestjs/common';
import type { MessageSnapshot } from './message-state-machine.js';

const GENERATION_SIZE = 10_000;

/**
 * Keeps the snapshots of the latest sent messages, so that a delivery receipt which comes soon needs no read. A
 * snapshot that is out of date does no harm, because saving checks its version. When the newer of two generations is
 * full, the older is dropped.
 */
@Injectable()
export class SentMessageCache {
  private newer = new Map<string, MessageSnapshot>();
  private older = new Map<string, MessageSnapshot>();

  put(snapshot: MessageSnapshot): void {
    if (this.newer.size >= GENERATION_SIZE)
      [this.older, this.newer] = [this.newer, new Map<string, MessageSnapshot>()];
    this.newer.set(snapshot.id, snapshot);
  }

  /** Removes the snapshot, so that the caller may change it, and so that a second try reads the row. */
  take(id: string): MessageSnapshot | undefined {
    const snapshot = this.newer.get(id) ?? this.older.get(id);
    this.newer.delete(id);
    this.older.delete(id);
    return snapshot;
  }
}
