import { Injectable } from '@nestjs/common';
import { TENANT_OF } from '#erasures';
import type { ForgottenMessage, MessageKey } from '#messages';
import { DatabaseService, type Tx } from '#platform';
import { toAddress } from '#smpp';

/** A PDU is queued in the transaction that stores its message, so the index on the time finds it. */
const AROUND_THAT_TIME = `
  pdu.created_at BETWEEN asked."createdAt" - interval '1 second' AND asked."createdAt" + interval '1 second'`;

const FIND_QUEUED = `
  SELECT id FROM json_to_recordset($1) AS asked (id text, "createdAt" timestamptz),
    LATERAL (SELECT FROM smpp_outbox pdu WHERE ${AROUND_THAT_TIME} AND message_id = asked.id LIMIT 1) queued`;

/** A PDU that an earlier release queued has no message id, and is known by its time, its sender and its tenant. */
const DELETE = `
  DELETE FROM smpp_outbox WHERE id = ANY (ARRAY(
    SELECT queued.id FROM json_to_recordset($1) AS asked (id text, "createdAt" timestamptz, "tenantId" text, source text),
      LATERAL (
        SELECT pdu.id FROM smpp_outbox pdu WHERE ${AROUND_THAT_TIME} AND (message_id = asked.id OR (
          message_id IS NULL AND pdu.created_at = asked."createdAt" AND message ->> 'receiptedMessageId' IS NULL
          AND message -> 'source' ->> 'value' = asked.source AND ${TENANT_OF.key('pdu.key_id')} = asked."tenantId"))
        OFFSET 0) queued))`;

/** Finds the queued PDUs of inbound messages by those messages. */
@Injectable()
export class InboundPdusRepository {
  constructor(private readonly database: DatabaseService) {}

  /** Returns the ids of the messages that a client has yet to collect. */
  async findQueuedMessageIds(tx: Tx, messages: readonly MessageKey[]): Promise<string[]> {
    const asked = messages.map(({ id, createdAt }) => ({ id, createdAt }));
    return (await this.database.query<{ id: string }>(FIND_QUEUED, [JSON.stringify(asked)], tx)).map(
      ({ id }) => id,
    );
  }

  async delete(tx: Tx, messages: readonly ForgottenMessage[]): Promise<void> {
    const asked = messages.map(({ id, createdAt, tenantId, from }) => ({
      id,
      createdAt,
      tenantId,
      source: toAddress(from).value,
    }));
    await this.database.query(DELETE, [JSON.stringify(asked)], tx);
  }
}
