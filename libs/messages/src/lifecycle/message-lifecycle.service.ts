import { Injectable } from '@nestjs/common';
import { DatabaseService, ExtensionRegistry, type Tx } from '#platform';
import { MESSAGE_OBSERVERS, type MessageEvent } from './message-event.js';
import { type LockedMessage, MessageStateMachine, type MessageTransition } from './message-state-machine.js';

export type AddressedTransition = readonly [messageId: string, step: MessageTransition];

/** In the order of their ids, so that two batches cannot deadlock. */
const LOCK = `
  SELECT id, tenant_id AS "tenantId", app_id AS "appId", key_id AS "keyId", batch_id AS "batchId", status,
    sender AS "from", recipient AS "to", segments, smpp_receipts AS "smppReceipts", payer_id AS "payerId", cost,
    carrier_id AS "carrierId", carrier_ref AS "carrierRef", to_json(pending_refs) AS "pendingRefs", error,
    error_code AS "errorCode", lane, due_at AS "dueAt", leased_until IS NOT NULL AS "inFlight", leases,
    attempts, may_have_left AS "mayHaveLeft", sent_at AS "sentAt", created_at AS "createdAt"
  FROM messages WHERE id = ANY ($1) ORDER BY id FOR NO KEY UPDATE`;

/** A timeline that has grown long loses a step from its middle for each write. */
const SAVE = `
  UPDATE messages SET status = next.status, carrier_id = "carrierId", carrier_ref = "carrierRef",
    pending_refs = "pendingRefs", error = next.error, error_code = "errorCode", lane = next.lane, due_at = "dueAt",
    leased_until = CASE WHEN "inFlight" THEN leased_until END, attempts = next.attempts,
    may_have_left = "mayHaveLeft", sent_at = "sentAt",
    timeline = CASE WHEN jsonb_array_length(timeline) > 100 THEN timeline - 50 ELSE timeline END || entries,
    updated_at = now()
  FROM json_to_recordset($1) AS next (id text, status text, "carrierId" text, "carrierRef" text, "pendingRefs" text[],
    error text, "errorCode" text, lane text, "dueAt" timestamptz, "inFlight" boolean, attempts int,
    "mayHaveLeft" boolean, "sentAt" timestamptz, entries jsonb)
  WHERE messages.id = next.id AND messages.id = ANY ($2)`;

/** The one way in which a stored message changes its status, together with all that the change causes. */
@Injectable()
export class MessageLifecycleService {
  constructor(
    private readonly database: DatabaseService,
    private readonly extensions: ExtensionRegistry,
  ) {}

  /** Applies the steps in order, and returns the events that they caused. */
  async advance(tx: Tx, steps: readonly AddressedTransition[]): Promise<MessageEvent[]> {
    if (steps.length === 0) return [];
    const rows = await this.database.query<LockedMessage>(LOCK, [steps.map(([id]) => id)], tx);
    const now = new Date();
    const progress = new Map(rows.map((row) => [row.id, new MessageStateMachine(row, now)]));
    for (const [id, step] of steps) progress.get(id)?.apply(step);

    const changed = [...progress.values()].filter((each) => each.changed);
    if (changed.length === 0) return [];
    const ids = changed.map(({ message }) => message.id);
    await this.database.query(SAVE, [JSON.stringify(changed.map(toRow)), ids], tx);
    const events = changed.flatMap((each) => each.events);
    await this.announce(tx, events);
    return events;
  }

  async announce(tx: Tx, events: readonly MessageEvent[]): Promise<void> {
    if (events.length === 0) return;
    for (const observer of this.extensions.all(MESSAGE_OBSERVERS)) await observer.onEvents(tx, events);
  }
}

function toRow({ message, entries }: MessageStateMachine): object {
  const { id, status, carrierId, carrierRef, pendingRefs, error, errorCode, lane, dueAt } = message;
  const { inFlight, attempts, mayHaveLeft, sentAt } = message;
  // prettier-ignore
  return {
    id, status, carrierId, carrierRef, pendingRefs, error, errorCode, lane, dueAt, inFlight, attempts, mayHaveLeft,
    sentAt, entries,
  };
}
