import { Injectable } from '@nestjs/common';
import { type Eraser, type ScrubbedTable, TENANT_OF } from '#erasures';
import { MessageErasureStep } from './message-erasure-step.js';
import { ReceiptErasureStep } from './receipt-erasure-step.js';

/**
 * The stored reply to a bulk request quotes the rows that were rejected. A record stays where it can, so that a retry
 * still sends nothing twice. It goes if the caller put the number into the key itself.
 */
const IDEMPOTENCY_RECORDS: ScrubbedTable<{ id: string; reply: object }> = {
  table: 'idempotency_keys',
  tenantId: `coalesce(${TENANT_OF.app(`split_part(stored.id, ':', 1)`)}, split_part(stored.id, ':', 1))`,
  columns: { id: 'text', reply: 'json' },
  where: 'created_at <= erasure.cutoff',
  rewrite({ id, reply }, subject) {
    // A whole tenant loses the records of its apps, and keeps those of its top-ups.
    const mustGo = subject.isWholeTenant ? id.startsWith('app_') : subject.scrub(id) !== id;
    return mustGo ? null : { id, reply: subject.scrubJson(reply) };
  },
};

/** A slice can outlast a canceled message. Its sender only serves to hold back that sender's messages. */
const SLICE_SENDERS: ScrubbedTable<{ sender: string }> = {
  table: 'message_slices',
  tenantId: 'tenant_id',
  columns: { sender: 'text' },
};

/** Erases messages, and what this lib keeps beside them. */
@Injectable()
export class MessageEraser implements Eraser {
  readonly steps: Eraser['steps'];

  constructor(messages: MessageErasureStep, receipts: ReceiptErasureStep) {
    this.steps = [messages, receipts, IDEMPOTENCY_RECORDS, SLICE_SENDERS];
  }
}
