import { Injectable } from '@nestjs/common';
import type { MessageEvent, MessageObserver } from '#messages';
import type { Tx } from '#platform';
import { receiptStateOf } from '../statuses.js';
import { buildInboundPdus, buildReceiptPdus } from './build-pdus.js';
import { OwedSegmentReceiptsRepository, type ReceiptRequest } from './owed-segment-receipts.repository.js';
import { type AddressedPdu, SmppOutboxRepository } from './smpp-outbox.repository.js';

/**
 * Queues delivery receipts and inbound messages for SMPP clients. It does so in the transaction of the event that
 * causes them, so a crash loses none. `DeliverSmSender` sends them.
 */
@Injectable()
export class SmppOutboxObserver implements MessageObserver {
  constructor(
    private readonly owedReceipts: OwedSegmentReceiptsRepository,
    private readonly outbox: SmppOutboxRepository,
  ) {}

  async onEvents(tx: Tx, events: readonly MessageEvent[]): Promise<void> {
    const ended = events.filter(({ smppReceipts, status }) => smppReceipts !== null && status !== 'sent');
    const inbound = events.filter(({ status }) => status === 'received').flatMap(buildInboundPdus);
    await this.outbox.enqueue([...(await this.buildReceipts(tx, ended)), ...inbound], tx);
  }

  private async buildReceipts(tx: Tx, ended: readonly MessageEvent[]): Promise<AddressedPdu[]> {
    if (ended.length === 0) return [];
    const requests = new Map<string, ReceiptRequest[]>(
      ended.map(({ id, smppReceipts }) => [id, [{ id, registeredDelivery: smppReceipts ?? 0 }]]),
    );
    const parts = await this.owedReceipts.takeByMessages(tx, ended);
    // The receipts of the earlier parts go before that of the last part, which has the message's own id.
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

/**
 * Finds the `err` value of a receipt. It must be a number, so a carrier's code is used only if it is one, as Twilio's
 * are.
 */
function carrierErrorOf({ networkError, errorCode }: Omit<MessageEvent, 'keyId'>): string | undefined {
  return networkError ?? /^\d{1,16}$/.exec(errorCode ?? '')?.[0];
}
