import type { DueSlice } from './message-slices.repository.js';

/** How far one turn has come through one slice. */
interface SliceProgress {
  readonly id: number;
  readonly size: number;
  /** How many of its messages, from the front, have been taken. */
  taken: number;
  /** How many of those the turn has yet to deal with. */
  open: number;
}

export interface TakenMessage {
  readonly id: string;
  readonly slice: DueSlice;
}

/**
 * Remembers, for one turn, which messages it has taken from which slices. A slice stays as it is in the database until
 * all that was taken from it has been dealt with, so nothing needs undoing if the worker dies.
 */
export class SliceCursor {
  private readonly progress = new Map<number, SliceProgress>();

  /** The slices that have nothing left to take. */
  get exhaustedIds(): number[] {
    return [...this.progress.values()].filter(({ taken, size }) => taken === size).map(({ id }) => id);
  }

  /** The slices that can be deleted. */
  get finishedIds(): number[] {
    return this.settled.filter(({ taken, size }) => taken === size).map(({ id }) => id);
  }

  /** The slices of which only the front has been dealt with. */
  get advanced(): Pick<DueSlice, 'id' | 'done'>[] {
    return this.settled
      .filter(({ taken, size }) => taken < size)
      .map(({ id, taken }) => ({ id, done: taken }));
  }

  /** Takes up to `limit` messages from the slices, one from each tenant in turn. */
  take(slices: readonly DueSlice[], limit: number): TakenMessage[] {
    const byTenant = new Map<string, DueSlice[]>();
    for (const slice of slices)
      byTenant.set(slice.tenantId, [...(byTenant.get(slice.tenantId) ?? []), slice]);
    const taken: TakenMessage[] = [];
    while (byTenant.size > 0) {
      for (const [tenantId, queue] of byTenant) {
        if (taken.length === limit) return taken;
        const next = this.takeFirst(queue);
        if (next) taken.push(next);
        else byTenant.delete(tenantId);
      }
    }
    return taken;
  }

  /** Notes that a message has ended, or has been put into another slice. */
  markDealtWith({ slice }: TakenMessage): void {
    const progress = this.progress.get(slice.id);
    if (progress) progress.open--;
  }

  forget(sliceIds: readonly number[]): void {
    for (const id of sliceIds) this.progress.delete(id);
  }

  private get settled(): SliceProgress[] {
    return [...this.progress.values()].filter(({ open }) => open === 0);
  }

  private takeFirst(queue: DueSlice[]): TakenMessage | undefined {
    for (let slice = queue[0]; slice; queue.shift(), slice = queue[0]) {
      const progress = this.progress.get(slice.id) ?? {
        id: slice.id,
        size: slice.messageIds.length,
        taken: slice.done,
        open: 0,
      };
      this.progress.set(slice.id, progress);
      const id = slice.messageIds[progress.taken];
      if (id === undefined) continue;
      progress.taken++;
      progress.open++;
      return { id, slice };
    }
    return undefined;
  }
}
