import { ExtensionPoint, type Tx } from '#platform';
import type { Message } from '../message.entity.js';

/** The statuses of an outbound text that are announced. */
export const EVENT_STATUSES = ['sent', 'delivered', 'failed', 'canceled'] as const;

/** A message as it stood when it reached a status. */
export interface MessageEvent extends Readonly<
  Pick<
    Message,
    | 'id'
    | 'tenantId'
    | 'appId'
    | 'keyId'
    | 'batchId'
    | 'from'
    | 'to'
    | 'segments'
    | 'smppReceipts'
    | 'payerId'
    | 'cost'
    | 'carrierId'
    | 'carrierRef'
    | 'error'
    | 'errorCode'
    | 'mayHaveLeft'
    | 'createdAt'
  >
> {
  readonly status: (typeof EVENT_STATUSES)[number] | 'received';
  /** Whether a `sent` event came before this one. */
  readonly wasSent: boolean;
  readonly at: Date;
  /** Of an inbound text alone. */
  readonly body?: string;
  /** Of an inbound text that was fetched after the fact: when the carrier got it. */
  readonly receivedAt?: Date;
  /** The carrier says that the recipient has opted out. */
  readonly optedOut?: boolean;
  /** The network's own number for a failure. */
  readonly networkError?: string;
}

/** Hears of each event exactly once, inside the transaction that stores it: both commit, or neither. */
export interface MessageObserver {
  onEvents(tx: Tx, events: readonly MessageEvent[]): Promise<void>;
}

export const MESSAGE_OBSERVERS = new ExtensionPoint<MessageObserver>('MessageObserver');
