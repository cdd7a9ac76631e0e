import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import {
  type Eraser,
  type ErasureStep,
  type ErasureSubject,
  type ScrubbedTable,
  TENANT_OF,
  walkWindows,
  type WindowCursor,
} from '#erasures';
import type { ForgottenMessage, MessageCopyHolder, MessageKey } from '#messages';
import type { Tx } from '#platform';
import { blankDelivery, eraseFromDelivery } from './blank-delivery.js';
import { DeliveryContentsRepository } from './delivery-contents.repository.js';

const ENDPOINT_NOTES: ScrubbedTable<{ description: string | null; last_error: string | null }> = {
  table: 'webhook_endpoints',
  tenantId: TENANT_OF.app('stored.app_id'),
  columns: { description: 'text', last_error: 'text' },
};

/**
 * Blanks the payloads and the receivers' replies of messages that are redacted or erased. A pending or replayed delivery
 * then carries the blanked payload. An erasure also searches the whole log of its tenants, because a delivery can outlive
 * its message.
 */
@Injectable()
export class WebhookEraser implements Eraser, MessageCopyHolder {
  private readonly searchLog: ErasureStep<WindowCursor> = {
    name: 'webhook deliveries',
    phase: 'traces',
    run: async (tx, subject, cursor) =>
      walkWindows(await this.deliveries.findEndpointIds(tx, subject), cursor, (endpointId, after) =>
        this.eraseWindow(tx, subject, endpointId, after),
      ),
  };

  readonly steps = [this.searchLog, ENDPOINT_NOTES];

  constructor(private readonly deliveries: DeliveryContentsRepository) {}

  async forget(tx: Tx, messages: readonly ForgottenMessage[]): Promise<void> {
    for (const { id, carrierRef, kept } of messages) {
      if (carrierRef !== null && kept.carrierRef === null)
        await this.deliveries.dropQueuedCarrierRef(tx, id, carrierRef);
    }
    const byId = new Map<string | null, ForgottenMessage>(messages.map((message) => [message.id, message]));
    const blanked = (await this.deliveries.lockOfMessages(tx, messages)).flatMap((delivery) => {
      const message = byId.get(delivery.messageId);
      const kept = message ? blankDelivery(delivery, message) : delivery;
      return kept === delivery ? [] : kept;
    });
    await this.deliveries.save(tx, blanked);
  }

  findUndelivered(tx: Tx, messages: readonly MessageKey[]): Promise<string[]> {
    return this.deliveries.findPendingMessageIds(tx, messages);
  }

  private async eraseWindow(
    tx: Tx,
    subject: ErasureSubject,
    endpointId: string,
    after: string,
  ): Promise<Date | null> {
    const last = await this.deliveries.findWindowEnd(tx, endpointId, after, subject.cutoff);
    if (!last) return null;
    const candidates = await this.deliveries.lockMatching(tx, endpointId, [after, last], subject.pattern);
    const changed = candidates.flatMap((delivery) => {
      const kept = eraseFromDelivery(delivery, subject);
      return isDeepStrictEqual(kept, delivery) ? [] : kept;
    });
    await this.deliveries.save(tx, changed);
    return last;
  }
}
