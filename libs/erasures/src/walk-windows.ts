import type { StepProgress } from './eraser.js';

/** PostgreSQL's word for a time before every other. */
export const START_OF_TIME = '-infinity';

export interface WindowCursor {
  readonly ownerId: string;
  /** The owner's rows that were created up to this time are done. */
  readonly after: string;
}

/**
 * Takes one step through a large table that has an index on an owner (a tenant, an endpoint, a carrier) and a time.
 * `handleWindow` deals with a few of one owner's oldest rows after a time, and returns the time of the last of them, or
 * null if there were none. The walk then moves on to the next owner.
 */
export async function walkWindows(
  ownerIds: readonly string[],
  cursor: WindowCursor | undefined,
  handleWindow: (ownerId: string, after: string) => Promise<Date | null>,
): Promise<StepProgress<WindowCursor>> {
  const [ownerId, nextOwnerId] = ownerIds.toSorted().filter((id) => !cursor || id >= cursor.ownerId);
  if (ownerId === undefined) return {};
  const end = await handleWindow(ownerId, ownerId === cursor?.ownerId ? cursor.after : START_OF_TIME);
  if (end) return { cursor: { ownerId, after: end.toISOString() } };
  return nextOwnerId === undefined ? {} : { cursor: { ownerId: nextOwnerId, after: START_OF_TIME } };
}
