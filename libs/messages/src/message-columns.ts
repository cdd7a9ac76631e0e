/**
 * Which columns of `Message` each stage of its life reads or writes. The stages run for every message, so they use
 * hand-written SQL, whose column lists and row types both come from here.
 *
 * Most sets name what they leave out, so a new column joins them by itself. If it then joins `INSERTED_COLUMNS` and
 * nothing gives it a value, `toInsertedRow` fails to compile.
 */
import { ColumnSet } from '#platform';
import { Message, SenderFields } from './message.entity.js';

const ALL = ColumnSet.of(Message);

/** What the sender chooses. */
export const SENDER_COLUMNS = ColumnSet.of(SenderFields);

/** What an outbound message is stored with. The rest start at their defaults, or are computed by the INSERT. */
export const INSERTED_COLUMNS = ALL.except(
  'carrierId',
  'carrierRef',
  'pendingRefs',
  'error',
  'errorCode',
  'dueAt',
  'leasedUntil',
  'leases',
  'attempts',
  'possiblySent',
  'possibleOptOut',
  'media',
  'redacted',
  'timeline',
  'sentAt',
  'deliveredAt',
  'createdAt',
  'updatedAt',
);

/** What an inbound message is stored with. */
export const INBOUND_COLUMNS = ALL.only(
  'id',
  'tenantId',
  'direction',
  'status',
  'from',
  'to',
  'body',
  'media',
  'segments',
  'carrierId',
  'carrierRef',
  'createdAt',
);

/** What a worker reads when it leases a message: all that sending it and storing the result need. */
export const LEASED_COLUMNS = ALL.except(
  'direction',
  'priority',
  'dueAt',
  'leasedUntil',
  'possibleOptOut',
  'media',
  'redacted',
  'timeline',
  'deliveredAt',
  'updatedAt',
);

/** What the state machine reads, and what observers find in an event. What only a driver needs is left out. */
export const EVENT_COLUMNS = LEASED_COLUMNS.except(
  'body',
  'sealedBody',
  'mediaUrls',
  'flash',
  'carrierOptions',
  'sendAt',
  'expiresAt',
  'hasOwnExpiry',
);

/** What the state machine may change. */
export const STATE_COLUMNS = EVENT_COLUMNS.only(
  'status',
  'carrierId',
  'carrierRef',
  'pendingRefs',
  'error',
  'errorCode',
  'lane',
  'attempts',
  'possiblySent',
  'sentAt',
);
