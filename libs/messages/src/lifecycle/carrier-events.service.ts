import { Injectable } from '@nestjs/common';
import { type CarrierEvents, type DeliveryReceipt, type InboundMessage, RoutingService } from '#carriers';
import { Batcher, DatabaseService, NotFoundError, toStorable, type Tx } from '#platform';
import { measureText } from '#smpp';
import { MESSAGE_ID } from '../message.entity.js';
import type { MessageEvent } from './message-event.js';
import { MessageLifecycleService } from './message-lifecycle.service.js';
import { SendResultWriter } from './send-result-writer.js';

/** Does nothing for a text that has come before, or whose new id is taken. */
const INSERT = `
  INSERT INTO messages (id, tenant_id, direction, status, sender, recipient, body, segments, carrier_id, carrier_ref)
  SELECT id, "tenantId", 'inbound', 'received', "from", "to", body, segments, $1, ref
  FROM json_to_recordset($2) AS given (id text, "tenantId" text, "from" text, "to" text, body text, segments int, ref text)
  ORDER BY ref ON CONFLICT DO NOTHING
  RETURNING id, tenant_id AS "tenantId", app_id AS "appId", key_id AS "keyId", batch_id AS "batchId", status,
    sender AS "from", recipient AS "to", body, segments, smpp_receipts AS "smppReceipts", payer_id AS "payerId", cost,
    carrier_id AS "carrierId", carrier_ref AS "carrierRef", error, error_code AS "errorCode",
    may_have_left AS "mayHaveLeft", created_at AS "createdAt", created_at AS at, false AS "wasSent"`;

const FIND = `
  SELECT id, carrier_ref AS ref FROM messages WHERE direction = 'inbound' AND carrier_id = ANY ($1) AND carrier_ref = ANY ($2)`;

const field = (text: string): string => toStorable(text.slice(0, 200));

/** Stores what carriers report, in batches by carrier. */
@Injectable()
export class CarrierEventsService implements CarrierEvents {
  private readonly texts = new Batcher<InboundMessage, string>(async (texts, carrierId) => {
    const holders = await this.routing.holdersOf(
      carrierId,
      texts.map(({ to }) => to),
    );
    if (holders.length === 0) return texts.map(() => new NotFoundError('Carrier'));
    const held = texts.map((text, index) => ({ ...text, tenantId: holders[index] }));
    const ids = await this.database.transaction((tx) => this.storeTexts(tx, carrierId, held));
    return texts.map(({ ref }) => ids.get(ref) ?? new NotFoundError('Message'));
  });

  constructor(
    private readonly database: DatabaseService,
    private readonly routing: RoutingService,
    private readonly lifecycle: MessageLifecycleService,
    private readonly resultWriter: SendResultWriter,
  ) {}

  onReceipt(carrierId: string, receipt: DeliveryReceipt): Promise<boolean> {
    const { ref, error, code } = receipt;
    const storable = { ref: field(ref), error: error && field(error), code: code && field(code) };
    return this.resultWriter.storeReceipt(carrierId, Object.assign({}, receipt, storable));
  }

  onInbound(carrierId: string, { ref, from, to, body, receivedAt }: InboundMessage): Promise<string> {
    return this.texts.add(
      { ref: field(ref), from: field(from), to: field(to), body: toStorable(body), receivedAt },
      carrierId,
    );
  }

  async storedInbound(carrierIds: readonly string[], refs: readonly string[]): Promise<Set<string>> {
    const rows = await this.database.query<{ ref: string }>(FIND, [carrierIds, refs.map(field)]);
    return new Set(rows.map(({ ref }) => ref));
  }

  /** Returns the message's id for each of the carrier's ids. */
  private async storeTexts(tx: Tx, carrierId: string, texts: InboundMessage[]): Promise<Map<string, string>> {
    const ids = new Map<string, string>();
    const events: MessageEvent[] = [];
    for (let pending = texts; pending.length > 0; pending = pending.filter(({ ref }) => !ids.has(ref))) {
      const rows = pending.map((text) => ({
        ...text,
        id: MESSAGE_ID.create(),
        segments: measureText(text.body).segments,
      }));
      events.push(
        ...(await this.database.query<MessageEvent>(INSERT, [carrierId, JSON.stringify(rows)], tx)),
      );
      const stored = await this.database.query<{ id: string; ref: string }>(
        FIND,
        [[carrierId], pending.map(({ ref }) => ref)],
        tx,
      );
      for (const { id, ref } of stored) ids.set(ref, id);
    }
    // Once, after all the rows are in, so that the observers take their locks in their declared order.
    const times = new Map(texts.map(({ ref, receivedAt }) => [ids.get(ref), receivedAt]));
    await this.lifecycle.announce(
      tx,
      events.map((event) => ({ ...event, receivedAt: times.get(event.id) })),
    );
    return ids;
  }
}
