/** The arithmetic of partitions, free of any I/O: how long one is, which to make next, and what retention does to each. */
import { DAY, HOUR } from '../../config/duration.js';

const AHEAD_MS = 2 * DAY;
const LONGEST_SPAN_DAYS = 30;
/** A query that names no time looks into every partition, so a retention period is cut into about this many. */
const PARTITIONS_PER_RETENTION = 31;
/** A shorter retention is kept to the minute, by deleting rows, since a day's delay would more than double it. */
const SHORTEST_ROUNDED_RETENTION_MS = 2 * DAY;

/** The times of creation that a partition holds, in ms since the epoch. `until` is not included, and either may be infinite. */
export interface TimeRange {
  readonly from: number;
  readonly until: number;
}

/** Returns how much time one partition covers: a day, or more if rows are kept for longer than a month. */
export function spanFor(retentionMs = Infinity): number {
  return Math.min(Math.ceil(retentionMs / PARTITIONS_PER_RETENTION / DAY), LONGEST_SPAN_DAYS) * DAY;
}

/**
 * Returns the next partition to make, or nothing if the coming two days are covered. `takenUntil` is the latest time
 * that a partition or a stray row already has. Bounds are whole hours, so the ids of one hour share a unique index.
 */
export function nextRange(takenUntil: number, spanMs: number, now: number): TimeRange | undefined {
  const from = Math.max(Math.ceil(takenUntil / HOUR), Math.floor(now / HOUR)) * HOUR;
  return from > now + AHEAD_MS ? undefined : { from, until: (Math.floor(from / spanMs) + 1) * spanMs };
}

/** `try-drop` leaves the partition alone if many of its rows are still needed, and `drop` then deletes the others. */
export type RetentionStep = 'keep' | 'try-drop' | 'drop' | 'delete-rows';

/**
 * Decides what retention does with a partition. It normally waits until the partition can be dropped whole, and then up
 * to a day for rows that changed after its end, as with a campaign that ran past midnight. Rows are deleted at once only
 * if that wait would be long, as for the history from before there were partitions.
 */
export function retentionStepFor(
  { from, until }: TimeRange,
  retentionMs: number,
  now: number,
): RetentionStep {
  const cutoff = now - retentionMs;
  if (from >= cutoff) return 'keep';
  const canWait = retentionMs >= SHORTEST_ROUNDED_RETENTION_MS && until - from <= spanFor(retentionMs);
  if (!canWait) return until <= cutoff ? 'drop' : 'delete-rows';
  if (until + HOUR > cutoff) return 'keep';
  return until + DAY > cutoff ? 'try-drop' : 'drop';
}
