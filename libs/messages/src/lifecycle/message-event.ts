import { ExtensionPoint, type RowOf, type Tx } from '#platform';
import type { MediaDto } from '../media/media.dto.js';
import { EVENT_COLUMNS } from '../message-columns.js';

/** The statuses of an outbound message that cause an event. */
export const EVENT_STATUSES = ['sent', 'delivered', 'failed', 'canceled'] as const;

/** A message as it stood when it reached a status, or when it was received. */
export interface MessageEvent extends Readonly<RowOf<typeof EVENT_COLUMNS>> {
  readonly status: (typeof EVENT_STATUSES)[number] | 'received';
  /** Whether a `sent` event came before this one. */
  readonly wasSent: boolean;
  readonly at: Date;
  /** Only the event of an inbound message has the body. */
  readonly body?: string;
  /** The files of an inbound MMS. Only an observer that `waitsForMedia` gets them. */
  readonly media?: readonly MediaDto[];
  /** An inbound MMS may have been redacted while its event waited for the files. */
  readonly redacted?: boolean;
  /** When the carrier got an inbound message that Postern fetched only later. */
  readonly receivedAt?: Date;
  /** The sub-tenant that made up an inbound message, on a sandbox that is shared with it. */
  readonly playedBy?: string;
  /** The carrier refused the message because its recipient has opted out, or took an inbound one for a STOP. */
  readonly optedOut?: boolean;
  /** The mobile network's own error number for a failure. */
  readonly networkError?: string;
}

/**
 * Does what an event causes: a webhook, a refund, a count. It is called exactly once for each event, inside the
 * transaction that stores the event, so both commit or neither does. It must lock its rows in the order of their keys.
 */
export interface MessageObserver {
  /** If true, it is told of an inbound MMS only in the later transaction that stores the files (see `MediaFetcher`). */
  readonly waitsForMedia?: boolean;
  onEvents(tx: Tx, events: readonly MessageEvent[]): Promise<void>;
  /** Hears of an opt-out in a delivery receipt that changes no status, as when its message is already delivered. */
  onLateOptOuts?(tx: Tx, messages: readonly MessageEvent[]): Promise<void>;
}

/** Its providers, the webhooks' among them, are listed in order in `libs/extensions/src/extensions.ts`. */
export const MESSAGE_OBSERVERS = new ExtensionPoint<MessageObserver>('MessageObserver');
