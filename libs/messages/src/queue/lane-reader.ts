import type { LeasedMessage, MessageQueueRepository } from './message-queue.repository.js';
import type { MessageSlicesRepository } from './message-slices.repository.js';
import { MAX_SLICES_READ } from './message-slices.sql.js';
import { SliceCursor, type TakenMessage } from './slice-cursor.js';

/** Bounds one call of `lease` while it walks over the slices of a canceled campaign. */
const MAX_READS = 50;

/**
 * Leases the due messages of one lane, for one turn. It takes their ids from the lane's slices, and then leases the
 * messages themselves, whose rows have the last word. One that turns out not to be due is filed again if it still waits.
 */
export class LaneReader {
  /** A lease came back short though slices were still due, so the lane needs another turn. */
  hasSkipped = false;
  /** The last lease left no due message behind. */
  isDrained = false;

  private readonly cursor = new SliceCursor();
  /** Slices that this reader has not read, and whose messages have been dealt with all the same. */
  private readonly droppedIds: number[] = [];
  private readonly held = new Map<LeasedMessage, TakenMessage>();

  constructor(
    readonly lane: string,
    private readonly slices: MessageSlicesRepository,
    private readonly queue: MessageQueueRepository,
  ) {}

  /**
   * Returns up to `limit` messages, single ones first, leaving out those from the given senders. It leases none if
   * `mayLease` says no, which is asked while the slices are being read.
   */
  async lease(
    limit: number,
    exceptSenders: readonly string[],
    mayLease: () => Promise<boolean>,
  ): Promise<LeasedMessage[]> {
    for (let reads = 0; reads < MAX_READS; reads++) {
      const dropped = this.droppedIds.length;
      const [exceptIds, finishedIds] = [
        this.cursor.exhaustedIds,
        [...this.cursor.finishedIds, ...this.droppedIds],
      ];
      const query = { lane: this.lane, limit, exceptSenders, exceptIds, finishedIds };
      const [due, isAllowed] = await Promise.all([this.slices.readDue(query), mayLease()]);
      this.cursor.forget(finishedIds);
      this.droppedIds.splice(0, dropped);
      if (!isAllowed) return [];
      const taken = this.cursor.take(due, limit).sort((a, b) => a.slice.priority - b.slice.priority);
      this.isDrained = taken.length < limit && due.length < MAX_SLICES_READ;
      if (taken.length === 0) return [];
      const leased = await this.leaseTaken(taken);
      if (leased.length > 0) return leased;
    }
    this.hasSkipped = true;
    return [];
  }

  renewLeases(messages: readonly LeasedMessage[]): Promise<unknown> {
    return this.queue.renewLeases(messages);
  }

  dropSlices(ids: readonly number[]): void {
    this.droppedIds.push(...ids);
  }

  /** Call this once the result of a leased message is stored. If the message still waits, it is in a new slice by then. */
  markDealtWith(message: LeasedMessage): void {
    const taken = this.held.get(message);
    if (taken) this.cursor.markDealtWith(taken);
    this.held.delete(message);
  }

  /** Stores how far the turn has come. Without this, the next turn would only look at some messages again. */
  async close(): Promise<void> {
    const [finishedIds, advanced] = [[...this.cursor.finishedIds, ...this.droppedIds], this.cursor.advanced];
    if (finishedIds.length + advanced.length > 0) await this.slices.saveProgress(finishedIds, advanced);
  }

  private async leaseTaken(taken: readonly TakenMessage[]): Promise<LeasedMessage[]> {
    const oldest = new Date(Math.min(...taken.map(({ slice }) => slice.oldestCreatedAt.getTime())));
    const leased = new Map<string, LeasedMessage>();
    let missing = taken.map(({ id }) => id);
    for (const kind of ['free', 'abandoned'] as const) {
      if (missing.length === 0) break;
      for (const message of await this.queue.lease(kind, this.lane, missing, oldest))
        leased.set(message.id, message);
      missing = missing.filter((id) => !leased.has(id));
    }
    if (missing.length > 0) await this.slices.fileAgain(missing, oldest);

    return taken.flatMap((each) => {
      const message = leased.get(each.id);
      // A message that was in two slices is handed out once.
      leased.delete(each.id);
      if (message) this.held.set(message, each);
      else this.cursor.markDealtWith(each);
      return message ?? [];
    });
  }
}
