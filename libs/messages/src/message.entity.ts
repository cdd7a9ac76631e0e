import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { CreatedAtColumn, hexId, TimeColumn, UpdatedAtColumn } from '#platform';
import type { StoredEntry } from './timeline.js';

export const MESSAGE_ID = hexId('messageId', 'msg_', 12);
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

/** The lane of texts that no carrier would take when they were accepted. */
export const UNROUTED = 'unrouted';

/** Whether the text ended without reaching a carrier, so that whatever it cost is given back. */
export function isRefunded({ status, mayHaveLeft }: Pick<Message, 'status' | 'mayHaveLeft'>): boolean {
  return !mayHaveLeft && (status === 'failed' || status === 'canceled');
}

/** Byte order: these columns are compared often, and never sorted for people. */
const ID = { type: 'text', collation: 'C' } as const;

/** A text in either direction. It has no foreign keys, which would cost every send several row locks. */
@Entity('messages')
@Index(['createdAt', 'id'])
@Index(['tenantId', 'createdAt', 'id'])
@Index(['lane', 'tenantId', 'priority', 'dueAt'], { where: 'lane IS NOT NULL' })
// The second condition keeps leases off this index, which looks free to the planner while the queue was last empty.
@Index(['expiresAt'], { where: 'lane IS NOT NULL AND expires_at IS NOT NULL' })
@Index(['batchId'], { where: 'batch_id IS NOT NULL' })
@Index(['errorCode', 'tenantId', 'createdAt'], { where: 'error_code IS NOT NULL' })
@Index(['carrierId', 'carrierRef'], { unique: true, where: `direction = 'inbound'` })
@Index(['tenantId', 'createdAt'], { where: 'possible_opt_out' })
export class Message {
  @PrimaryColumn(ID)
  id!: string;

  @Column(ID)
  tenantId!: string;

  /** Null for an inbound text, which belongs to the whole tenant. */
  @Column('text', { nullable: true })
  appId!: string | null;

  @Column('text', { nullable: true })
  keyId!: string | null;

  @Column('text', { nullable: true })
  batchId!: string | null;

  @Column('text')
  direction!: (typeof DIRECTIONS)[number];

  @Column('text')
  status!: MessageStatus;

  @Column('text', { name: 'sender' })
  from!: string;

  @Column('text', { name: 'recipient' })
  to!: string;

  @Column('text')
  body!: string;

  @Column('smallint')
  segments!: number;

  /** The sender's own label for whoever it sent on behalf of. */
  @Column('text', { nullable: true })
  userId!: string | null;

  /** The sender's own id for it. */
  @Column('text', { nullable: true })
  reference!: string | null;

  /** The `registered_delivery` of the submit_sm that it came by. */
  @Column('smallint', { nullable: true })
  smppReceipts!: number | null;

  /** The prepaid tenant that was charged. */
  @Column('text', { nullable: true })
  payerId!: string | null;

  /** In millionths of the currency. */
  @Column('bigint', { nullable: true })
  cost!: number | null;

  /** The carrier that was last tried, or that it came in through. */
  @Column('text', { nullable: true })
  carrierId!: string | null;

  @Column('text', { nullable: true })
  carrierRef!: string | null;

  /** The parts whose receipts have not come yet. */
  @Column('text', { array: true, nullable: true })
  pendingRefs!: string[] | null;

  @Column('text', { nullable: true })
  error!: string | null;

  @Column('text', { nullable: true })
  errorCode!: string | null;

  /** The carrier that it waits for. Null once there is nothing left to send. */
  @Column({ ...ID, nullable: true })
  lane!: string | null;

  /** 0 for a single send, 1 for bulk. */
  @Column('smallint', { default: 0 })
  priority!: number;

  /** When a worker may next take it. */
  @TimeColumn({ nullable: true })
  dueAt!: Date | null;

  /** Set while it is in flight. Neither this nor the status is indexed, so a lease rewrites no index. */
  @TimeColumn({ nullable: true })
  leasedUntil!: Date | null;

  /** Rises with each lease, so that a worker that lost its lease cannot undo the next one's work. */
  @Column('integer', { default: 0 })
  leases!: number;

  @Column('integer', { default: 0 })
  attempts!: number;

  /** A carrier took it, or may have. */
  @Column('boolean', { default: false })
  mayHaveLeft!: boolean;

  /** An inbound text that may be asking to opt out, and did not change the list. */
  @Column('boolean', { default: false })
  possibleOptOut!: boolean;

  /** What happened after its acceptance. */
  @Column('jsonb', { default: [], select: false })
  timeline!: StoredEntry[];

  @TimeColumn({ nullable: true })
  sendAt!: Date | null;

  @TimeColumn({ nullable: true })
  expiresAt!: Date | null;

  /** Whether its sender chose `expiresAt`, rather than MESSAGE_TTL. */
  @Column('boolean', { default: false })
  hasOwnExpiry!: boolean;

  @TimeColumn({ nullable: true })
  sentAt!: Date | null;

  @CreatedAtColumn()
  createdAt!: Date;

  @UpdatedAtColumn()
  updatedAt!: Date;
}
