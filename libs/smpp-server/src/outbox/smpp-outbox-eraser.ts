import { Injectable } from '@nestjs/common';
import { ERASED, type Eraser, type ErasureSubject, type ScrubbedTable, TENANT_OF } from '#erasures';
import type { ForgottenMessage, MessageCopyHolder, MessageKey } from '#messages';
import type { Tx } from '#platform';
import { fromAddress, toAddress } from '#smpp';
import { InboundPdusRepository } from './inbound-pdus.repository.js';
import type { QueuedPdu } from './queued-pdu.entity.js';

type Address = QueuedPdu['message']['source'];

/** A delivery receipt stays without the number, since its client waits for it. Those of canceled messages are newer than the cutoff. */
const QUEUED_PDUS: ScrubbedTable<Pick<QueuedPdu, 'message'>> = {
  table: 'smpp_outbox',
  tenantId: TENANT_OF.key('stored.key_id'),
  columns: { message: 'json' },
  where: `created_at <= erasure.cutoff OR message ->> 'receiptedMessageId' IS NOT NULL`,
  rewrite({ message }, subject) {
    const { source, destination, receiptedMessageId } = message;
    if (receiptedMessageId === undefined && isErased(source, subject)) return null;
    const scrub = (address: Address): Address => (isErased(address, subject) ? toAddress(ERASED) : address);
    return { message: { ...message, source: scrub(source), destination: scrub(destination) } };
  },
};

/** Drops the inbound messages that were redacted or erased before an SMPP client collected them. */
@Injectable()
export class SmppOutboxEraser implements Eraser, MessageCopyHolder {
  readonly steps = [QUEUED_PDUS];

  constructor(private readonly pdus: InboundPdusRepository) {}

  async forget(tx: Tx, messages: readonly ForgottenMessage[]): Promise<void> {
    const inbound = messages.filter(({ direction }) => direction === 'inbound');
    if (inbound.length > 0) await this.pdus.delete(tx, inbound);
  }

  findUndelivered(tx: Tx, messages: readonly MessageKey[]): Promise<string[]> {
    return this.pdus.findQueuedMessageIds(tx, messages);
  }
}

function isErased(address: Address, subject: ErasureSubject): boolean {
  const { value, form } = fromAddress(address);
  return subject.includes(form === 'international' ? `+${value}` : value);
}
