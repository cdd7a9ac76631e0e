import { Injectable } from '@nestjs/common';
import type { ConcatenatedMessage } from '#carriers';
import type { MessageEvent, MessageObserver } from '#messages';
import { DatabaseService, type Tx } from '#platform';
import { DEFAULT_ALPHABETS, type ReceiptState, splitText, toAddress, writeReceipt } from '#smpp';
import { receiptStateOf } from '../statuses.js';
import type { OwedSegmentReceipt } from './owed-segment-receipt.entity.js';
import { type AddressedPdu, SmppOutboxRepository } from './smpp-outbox.repository.js';

const RegisteredDelivery = { always: 1, onFailure: 2, onSuccess: 3 };

const EXPECT = `
  INSERT INTO smpp_part_receipts (text_id, id, registered_delivery, send_at)
  SELECT $1, id, "registeredDelivery", $3 FROM json_to_recordset($2) AS given (id text, "registeredDelivery" int)
  ON CONFLICT DO NOTHING`;

const TAKE_PARTS = `
  DELETE FROM smpp_part_receipts part USING messages WHERE messages.id = ANY ($1) AND text_id = messages.reference
  RETURNING messages.id AS "messageId", part.id, registered_delivery AS "registeredDelivery"`;

/** An id that we gave for a submit_sm, and which outcomes its sender asked to hear of. */
export type ReceiptRequest = Pick<OwedSegmentReceipt, 'id' | 'registeredDelivery'>;

type FinalOutcome = Pick<MessageEvent, 'from' | 'to' | 'createdAt' | 'at'> & {
  keyId: string;
  state: ReceiptState;
  carrierError?: string;
};

/** Queues receipts and inbound texts for SMPP customers, in the transaction of the event that causes them. */
@Injectable()
export class SmppOutboxObserver implements MessageObserver {
  constructor(
    private readonly database: DatabaseService,
    private readonly outbox: SmppOutboxRepository,
  ) {}

  async onEvents(tx: Tx, events: readonly MessageEvent[]): Promise<void> {
    const ended = events.filter(({ smppReceipts, status }) => smppReceipts !== null && status !== 'sent');
    const inbound = events.filter(({ status }) => status === 'received').flatMap(buildInboundPdus);
    await this.outbox.enqueue([...(await this.buildReceipts(tx, ended)), ...inbound], tx);
  }

  /** Notes the earlier parts of a long text, whose message will have `textId` as its reference. */
  async expectReceipts(textId: string, parts: readonly ReceiptRequest[], sendAt: Date): Promise<void> {
    if (parts.length > 0) await this.database.query(EXPECT, [textId, JSON.stringify(parts), sendAt]);
  }

  /** For the parts of a text that never became a message. */
  reject({ ownerId: keyId, from, to }: ConcatenatedMessage, parts: readonly ReceiptRequest[]): Promise<void> {
    const at = new Date();
    return this.outbox.enqueue(
      buildReceiptPdus({ keyId, from, to, createdAt: at, at, state: 'REJECTD' }, parts),
    );
  }

  private async buildReceipts(tx: Tx, ended: readonly MessageEvent[]): Promise<AddressedPdu[]> {
    if (ended.length === 0) return [];
    const requests = new Map<string, ReceiptRequest[]>(
      ended.map(({ id, smppReceipts }) => [id, [{ id, registeredDelivery: smppReceipts ?? 0 }]]),
    );
    const parts = await this.database.query<ReceiptRequest & { messageId: string }>(
      TAKE_PARTS,
      [[...requests.keys()]],
      tx,
    );
    for (const part of parts) requests.get(part.messageId)?.splice(-1, 0, part);
    return ended.flatMap(({ keyId, ...event }) =>
      keyId
        ? buildReceiptPdus(
            { ...event, keyId, state: receiptStateOf(event), carrierError: carrierErrorOf(event) },
            requests.get(event.id) ?? [],
          )
        : [],
    );
  }
}

/** A receipt's `err` is a number, so a carrier's code is passed on only if it is one, as Twilio's are. */
function carrierErrorOf({ networkError, errorCode }: Omit<MessageEvent, 'keyId'>): string | undefined {
  return networkError ?? /^\d{1,16}$/.exec(errorCode ?? '')?.[0];
}

function buildReceiptPdus(
  { keyId, state, carrierError, from, to, createdAt, at }: FinalOutcome,
  requests: readonly ReceiptRequest[],
): AddressedPdu[] {
  const matching = [
    RegisteredDelivery.always,
    state === 'DELIVRD' ? RegisteredDelivery.onSuccess : RegisteredDelivery.onFailure,
  ];
  const content = {
    state,
    error: carrierError,
    source: toAddress(from),
    destination: toAddress(to),
    submittedAt: createdAt,
    doneAt: at,
  };
  return requests
    .filter(({ registeredDelivery }) => matching.includes(registeredDelivery))
    .map(({ id }) => ({ keyId, message: writeReceipt({ ...content, messageId: id }) }));
}

function buildInboundPdus({ id, tenantId, from, to, body = '' }: MessageEvent): AddressedPdu[] {
  const envelope = { source: toAddress(from), destination: toAddress(to), registeredDelivery: 0 };
  const reference = Number.parseInt(id.slice(-2), 16);
  return DEFAULT_ALPHABETS.flatMap((alphabet) =>
    splitText(body, reference, alphabet).map((segment) => ({
      tenantId,
      alphabet,
      message: { ...envelope, ...segment },
    })),
  );
}
