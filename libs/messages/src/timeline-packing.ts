/**
 * Nearly every message has the same three steps after it is accepted: sent, a receipt, delivered. As JSON they would be
 * half of its row. So they are left out of the `timeline` column, and rebuilt from two times when the timeline is read.
 */
import type { Message } from './message.entity.js';
import type { StoredTimelineEntry } from './timeline.js';

export interface PackedTimeline {
  /** The entries to append to the column, if there are any. */
  readonly entries: StoredTimelineEntry[] | null;
  readonly deliveredAt: Date | null;
}

/** Packs the entries that one transaction adds, which all have the same time. */
export function packTimeline(added: readonly StoredTimelineEntry[]): PackedTimeline {
  const [receipt, last] = [added.at(-2), added.at(-1)];
  const endsPlainly =
    last?.type === 'delivered' && receipt?.detail === 'delivered' && receipt.code === undefined;
  const entries = (endsPlainly ? added.slice(0, -2) : added).filter(({ type }) => type !== 'sent');
  return {
    entries: entries.length > 0 ? entries : null,
    deliveredAt: endsPlainly ? new Date(last.at) : null,
  };
}

export function unpackTimeline(
  message: Pick<Message, 'timeline' | 'carrierId' | 'sentAt' | 'deliveredAt'>,
): StoredTimelineEntry[] {
  const { timeline, sentAt, deliveredAt } = message;
  const carrierId = message.carrierId ?? undefined;
  const entries = [...timeline];
  // Version 0.1.0 stored the `sent` entry. It comes after every attempt, and before every receipt.
  if (sentAt && !timeline.some(({ type }) => type === 'sent')) {
    const place = timeline.findLastIndex(({ type }) => type === 'attempt') + 1;
    entries.splice(place, 0, { at: sentAt.getTime(), type: 'sent', carrierId });
  }
  if (deliveredAt) {
    const at = deliveredAt.getTime();
    entries.push({ at, type: 'receipt', carrierId, detail: 'delivered' }, { at, type: 'delivered' });
  }
  return entries;
}
