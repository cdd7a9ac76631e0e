import { Injectable } from '@nestjs/common';
import { CarrierDriverRegistry } from '#carriers';
import { DatabaseService, LaneQueueService, type Tx } from '#platform';
import { unroutedLane } from '../dispatch/unrouted-lane.js';
import { MESSAGE_ID, UNROUTED } from '../message.entity.js';
import type { NewMessage } from './new-message.js';

const INSERT = {
  name: 'insert-messages',
  text: `
    INSERT INTO messages (id, tenant_id, app_id, key_id, batch_id, direction, status, sender, recipient, body, segments,
      user_id, reference, smpp_receipts, payer_id, cost, lane, priority, due_at, send_at, expires_at, has_own_expiry)
    SELECT id, "tenantId", "appId", "keyId", "batchId", 'outbound', status, "from", "to", body, segments,
      "userId", reference, "smppReceipts", "payerId", cost, lane, ("batchId" IS NOT NULL)::int,
      greatest("sendAt", date_trunc('milliseconds', now())), "sendAt", to_timestamp("expiresAt" / 1000), "hasOwnExpiry"
    FROM json_to_recordset($1) AS given (id text, "tenantId" text, "appId" text, "keyId" text, "batchId" text,
      status text, "from" text, "to" text, body text, segments int, "userId" text, reference text, "smppReceipts" int,
      "payerId" text, cost bigint, lane text, "sendAt" timestamptz, "expiresAt" float8, "hasOwnExpiry" boolean)
    ON CONFLICT (id) DO NOTHING RETURNING id`,
};

@Injectable()
export class MessageEnqueuer {
  constructor(
    private readonly database: DatabaseService,
    private readonly drivers: CarrierDriverRegistry,
    private readonly laneQueue: LaneQueueService,
  ) {}

  /** Stores the messages and wakes their lanes. An id has only 48 bits, so one that is taken is drawn again. */
  async insert(messages: readonly NewMessage[], tx?: Tx): Promise<void> {
    let pending = messages;
    while (pending.length > 0) {
      const rows = await this.database.query<{ id: string }>(
        INSERT,
        [JSON.stringify(pending.map(toRow))],
        tx,
      );
      const stored = new Set(rows.map(({ id }) => id));
      pending = pending.filter(({ id }) => !stored.delete(id));
      for (const message of pending) message.id = MESSAGE_ID.create();
    }
    const due = messages.filter(({ status }) => status === 'queued');
    const routes = new Map(due.map(({ route }) => [route?.id, route]));
    const wake = (): void => {
      for (const route of routes.values())
        this.laneQueue.wake(route ? this.drivers.laneOf(route) : unroutedLane());
    };
    if (tx) this.database.afterCommit(tx, wake);
    else wake();
  }
}

function toRow({
  id,
  tenantId,
  appId,
  keyId,
  payerId,
  cost,
  status,
  segments,
  route,
  expiresAt,
  draft,
}: NewMessage): object {
  const { from, to, body, userId, reference, smppReceipts, batchId, sendAt } = draft;
  const lane = route?.id ?? UNROUTED;
  // prettier-ignore
  return {
    id, tenantId, appId, keyId, batchId, status, from, to, body, segments, userId, reference, smppReceipts,
    payerId, cost, lane, sendAt, expiresAt: expiresAt.getTime(), hasOwnExpiry: Boolean(draft.expiresAt),
  };
}
