import type { Principal } from '#access';
import { ExtensionPoint } from '#platform';

export const TIMELINE_TYPES = [
  'accepted',
  'received',
  'attempt',
  'sent',
  'receipt',
  'delivered',
  'failed',
  'canceled',
  'webhook',
  'media',
] as const;

/** One step in the life of a message. Its fields are stored as JSON, so they cannot be renamed. */
export interface TimelineEntry {
  readonly at: Date;
  readonly type: (typeof TIMELINE_TYPES)[number];
  readonly detail?: string;
  readonly code?: string;
  readonly carrierId?: string;
  readonly possibleDuplicate?: boolean;
  readonly declined?: boolean;
  readonly deliveryId?: string;
}

/** An entry as the `timeline` column holds it, with its time in ms since the epoch. */
export type StoredTimelineEntry = Omit<TimelineEntry, 'at'> & { readonly at: number };

/** Adds the steps that a higher lib keeps, such as webhook attempts, when a message's timeline is read. */
export interface TimelineSource {
  findEntries(caller: Principal, messageId: string): Promise<TimelineEntry[]>;
}

export const TIMELINE_SOURCES = new ExtensionPoint<TimelineSource>('TimelineSource');
