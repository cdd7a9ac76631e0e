import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { CreatedAtColumn, EncryptedColumn, hexId, hourlyHexId, TimeColumn, UpdatedAtColumn } from '#platform';
import type { MediaItem } from './media/media-item.js';
import type { StoredTimelineEntry } from './timeline.js';

export const MESSAGE_ID = hourlyHexId('messageId', 'msg_', 12);
export const BATCH_ID = hexId('batchId', 'batch_', 16);
export const DIRECTIONS = ['outbound', 'inbound'] as const;
export const MESSAGE_STATUSES = [
  'scheduled',
  'queued',
  'sending',
  'sent',
  'delivered',
  'failed',
  'canceled',
  'received',
] as const;
export type MessageStatus = (typeof MESSAGE_STATUSES)[number];

/** The lane of the messages that no carrier would take when they were accepted. */
export const UNROUTED = 'unrouted';

/** Tells whether the message ended without reaching a carrier, in which case its cost is given back. */
export function isRefunded({ status, possiblySent }: Pick<Message, 'status' | 'possiblySent'>): boolean {
  return !possiblySent && (status === 'failed' || status === 'canceled');
}

export function oldestCreatedAtOf(messages: readonly Pick<Message, 'createdAt'>[]): Date {
  return new Date(
    messages.reduce((oldest, { createdAt }) => Math.min(oldest, createdAt.getTime()), Date.now()),
  );
}

/** Ids are compared often and never sorted for people, so they use byte order, which is the fastest collation. */
const ID = { type: 'text', collation: 'C' } as const;

/**
 * What a compatibility surface must remember of a request, for the message's callbacks and for reading it back. Each
 * surface adds a few short fields of its own. They are stored as JSON, so they cannot be renamed.
 */
export interface MessageOrigin {
  readonly surface: 'twilio' | 'kannel' | 'jasmin';
}

/**
 * The columns that the sender of a message chooses. A nullable column that is added here is taken from the request,
 * stored, compared when an `Idempotency-Key` is repeated, and handed to send checks, drivers and observers, with no
 * change to any SQL. See "A new field of a message" in docs/recipes.md.
 */
export class SenderFields {
  @Column('text', { name: 'sender' })
  from!: string;

  @Column('text', { name: 'recipient' })
  to!: string;

  @Column('text')
  body!: string;

  /**
   * The `SealedText` of a message that carries a one-time code, which `body` has masked. Only `MessageDispatcher` decrypts
   * it, and it is cleared when the message leaves the queue.
   */
  @EncryptedColumn({ nullable: true })
  sealedBody!: string | null;

  /** The files of an outbound MMS, which the carrier fetches. It is null for an SMS. */
  @Column('text', { array: true, nullable: true })
  mediaUrls!: string[] | null;

  /** Whether it is a flash message (class 0). */
  @Column('boolean', { nullable: true })
  flash!: boolean | null;

  /** Values that a carrier's config can refer to, such as the id of a registered template. */
  @Column('jsonb', { nullable: true })
  carrierOptions!: Record<string, string> | null;

  /** The sender's own label for the person on whose behalf it sent the message. It is not a Postern user. */
  @Column('text', { nullable: true })
  userId!: string | null;

  /** The sender's own id for the message. */
  @Column('text', { nullable: true })
  reference!: string | null;

  /** Where this message's statuses are reported, in the webhook format of its `origin`. */
  @Column('text', { nullable: true })
  statusCallbackUrl!: string | null;

  /** It is null for a message that came through no compatibility surface that needs it. */
  @Column('jsonb', { nullable: true })
  origin!: MessageOrigin | null;

  /** For a message that came over SMPP, its `registered_delivery`: which delivery receipts the client asked for. */
  @Column('smallint', { nullable: true })
  smppReceipts!: number | null;

  /** The bulk request that the message came in, if any. */
  @Column('text', { nullable: true })
  batchId!: string | null;

  /** The time that the message is scheduled for. */
  @TimeColumn({ nullable: true })
  sendAt!: Date | null;

  /** When Postern stops trying to send it. If the sender names no time, MESSAGE_TTL sets one. */
  @TimeColumn({ nullable: true })
  expiresAt!: Date | null;
}

/**
 * An SMS or an MMS, in either direction. This class and its base are the only declaration of the table's columns, from which
 * `message-columns.ts` derives the lists for SQL.
 *
 * The table is partitioned by `createdAt`. A row is updated about three times, and only in columns that no index holds,
 * so PostgreSQL writes each new version beside the old one and touches no index. That is why the queue has a table of
 * its own (`MessageSlice`), and why the status must never get an index. There are no foreign keys, because each would
 * cost every send a row lock.
 *
 * Each partition has three more indexes, which it copies from `messages_default`: a unique one on the id, one on the
 * time, and one on the tenant and the time.
 */
@Entity('messages')
@Index(['to'])
@Index(['from'])
@Index(['reference'], { where: 'reference IS NOT NULL' })
@Index(['batchId'], { where: 'batch_id IS NOT NULL' })
@Index(['errorCode', 'tenantId', 'createdAt'], { where: 'error_code IS NOT NULL' })
@Index(['tenantId', 'createdAt'], { where: 'possible_opt_out' })
export class Message extends SenderFields {
  @PrimaryColumn(ID)
  id!: string;

  @Column(ID)
  tenantId!: string;

  /** The app that sent it. An inbound message has none, because it belongs to the whole tenant. */
  @Column('text', { nullable: true })
  appId!: string | null;

  /** The API key that sent it. It is null for an inbound message, and for one that a login sent. */
  @Column('text', { nullable: true })
  keyId!: string | null;

  @Column('text')
  direction!: (typeof DIRECTIONS)[number];

  @Column('text')
  status!: MessageStatus;

  /** How many SMS the body takes on the network. An MMS counts as one. */
  @Column('smallint')
  segments!: number;

  /** The prepaid tenant that was charged for it. */
  @Column('text', { nullable: true })
  payerId!: string | null;

  /** What the payer was charged, in millionths of the currency. A refund does not change it. */
  @Column('bigint', { nullable: true })
  cost!: number | null;

  /** The carrier that was last tried, or that an inbound message came through. */
  @Column('text', { nullable: true })
  carrierId!: string | null;

  /** The carrier's own id for the message. */
  @Column('text', { nullable: true })
  carrierRef!: string | null;

  /** The carrier's ids for the segments whose delivery receipts have not come yet. It is null if that is `carrierRef` alone. */
  @Column('text', { array: true, nullable: true })
  pendingRefs!: string[] | null;

  @Column('text', { nullable: true })
  error!: string | null;

  @Column('text', { nullable: true })
  errorCode!: string | null;

  /** The queue that it waits in: a carrier's id, or `UNROUTED`. It is null once there is nothing left to send. */
  @Column({ ...ID, nullable: true })
  lane!: string | null;

  /** A tenant's single messages (0) leave before its bulk (1). */
  @Column('smallint', { default: 0 })
  priority!: number;

  /** When a worker may next take it from its lane. */
  @TimeColumn({ nullable: true })
  dueAt!: Date | null;

  /** Is set while a worker holds it. */
  @TimeColumn({ nullable: true })
  leasedUntil!: Date | null;

  /** Counts its leases. It is a fencing token: a worker that lost its lease cannot undo the next worker's result. */
  @Column('integer', { name: 'lease_count', default: 0 })
  leases!: number;

  /** How many times it has been offered to a carrier. */
  @Column('integer', { default: 0 })
  attempts!: number;

  /** A carrier took it, or may have. Such a message is never refunded, canceled or moved to another carrier. */
  @Column('boolean', { name: 'may_have_left', default: false })
  possiblySent!: boolean;

  /** Marks an inbound message that may be asking to opt out, but was too unclear to change the opt-out list. */
  @Column('boolean', { default: false })
  possibleOptOut!: boolean;

  /** The files of an inbound MMS, whose bytes are in `MediaFile`. It is null for any other message. */
  @Column('jsonb', { nullable: true })
  media!: MediaItem[] | null;

  /** What happened to it after it was accepted, without the routine steps, which `packTimeline` leaves out. */
  @Column('jsonb', { default: [], select: false })
  timeline!: StoredTimelineEntry[];

  /** Whether `expiresAt` was chosen by its sender, rather than by MESSAGE_TTL. */
  @Column('boolean', { default: false })
  hasOwnExpiry!: boolean;

  /** Its body has been blanked, by a redaction or an erasure. */
  @Column('boolean', { default: false })
  redacted!: boolean;

  /** When a carrier accepted it. */
  @TimeColumn({ nullable: true })
  sentAt!: Date | null;

  /** When a plain delivery receipt finished it. It stands for the last two steps of the timeline. */
  @TimeColumn({ nullable: true })
  deliveredAt!: Date | null;

  @CreatedAtColumn()
  createdAt!: Date;

  @UpdatedAtColumn()
  updatedAt!: Date;
}
