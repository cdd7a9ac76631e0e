import { Injectable } from '@nestjs/common';
import { ColumnSet, DatabaseService, type RowOf, type Tx } from '#platform';
import { messageWithId } from '../ids/message-ids.repository.js';
import { PENDING_REFS } from '../lifecycle/message-state.repository.js';
import { Message } from '../message.entity.js';
import { receiptsLockOf } from '../receipts/receipts-lock.js';
import type { MessageKey } from './message-copies.js';

const ALL = ColumnSet.of(Message);
/** What forgetting may change. `updated_at` is not among them: it goes on telling when the message ended. */
const CHANGED = [
  'from',
  'to',
  'body',
  'media',
  'mediaUrls',
  'carrierOptions',
  'userId',
  'reference',
  'statusCallbackUrl',
  'origin',
  'carrierRef',
  'error',
  'timeline',
  'possibleOptOut',
  'redacted',
] as const;
const CHANGED_COLUMNS = ALL.only(...CHANGED);
const CONTENT_COLUMNS = ALL.only(
  ...CHANGED,
  'id',
  'createdAt',
  'tenantId',
  'direction',
  'batchId',
  'carrierId',
  'smppReceipts',
  'sentAt',
);
const OUTLINE_COLUMNS = ALL.only(
  'id',
  'createdAt',
  'tenantId',
  'appId',
  'direction',
  'status',
  'from',
  'to',
  'sendAt',
  'redacted',
);

/** A message finishes when it leaves the queue. A delivery receipt that comes later does not move that time. */
const OUTLINE = `${OUTLINE_COLUMNS.selectList},
  CASE WHEN lane IS NULL THEN coalesce(sent_at, updated_at) END AS "finishedAt"`;
const BY_KEYS = `messages JOIN unnest($1::text[], $2::timestamptz[]) AS asked (id, created_at) USING (id, created_at)`;

const FIND_OUTLINE = `SELECT ${OUTLINE} FROM ${messageWithId('$1::text', '*')} message`;
const FIND_OUTLINES = `SELECT ${OUTLINE} FROM ${BY_KEYS} WHERE messages.id = ANY ($1)`;

const FIND_REPORTING_CARRIERS = `SELECT DISTINCT carrier_id AS id FROM ${BY_KEYS} WHERE messages.id = ANY ($1) AND status = 'sent'`;

const LOCK_FINISHED = `
  SELECT ${CONTENT_COLUMNS.selectList} FROM ${BY_KEYS} WHERE messages.id = ANY ($1) AND lane IS NULL
  ORDER BY messages.id FOR NO KEY UPDATE OF messages`;

const SAVED_COLUMNS = ALL.only(...CHANGED, 'id', 'createdAt');

/** A sent message that loses its `carrier_ref` must still know which receipt it awaits. An inbound one's ref goes too. */
const SAVE = `
  WITH next AS (SELECT * FROM ${SAVED_COLUMNS.unnestAs('given', 2)}),
  refs AS (
    DELETE FROM inbound_refs WHERE (carrier_id, ref, message_id) IN (
      SELECT carrier_id, carrier_ref, messages.id FROM next JOIN messages ON messages.id = next.id AND created_at = "createdAt"
      WHERE "carrierRef" IS NULL AND direction = 'inbound'))
  UPDATE messages SET ${CHANGED_COLUMNS.assignmentsFrom('next')},
    pending_refs = CASE WHEN status = 'sent' AND "carrierRef" IS NULL THEN ${PENDING_REFS} ELSE pending_refs END
  FROM next WHERE messages.id = next.id AND messages.created_at = "createdAt" AND messages.id = ANY ($1)`;

const DELETE = 'DELETE FROM messages WHERE id = $1 AND created_at = $2 RETURNING 1';

export type MessageContent = RowOf<typeof CONTENT_COLUMNS>;
/** Enough of a message to decide whether to forget it now. `finishedAt` is null while it waits. */
export type MessageOutline = RowOf<typeof OUTLINE_COLUMNS> & { readonly finishedAt: Date | null };

/** Reads and rewrites the columns of a message that can hold a text or a number. It checks no caller's reach. */
@Injectable()
export class MessageContentsRepository {
  constructor(private readonly database: DatabaseService) {}

  async findOutline(tx: Tx, id: string): Promise<MessageOutline | undefined> {
    return (await this.database.query<MessageOutline>(FIND_OUTLINE, [id], tx))[0];
  }

  findOutlines(tx: Tx, keys: readonly MessageKey[]): Promise<MessageOutline[]> {
    return this.database.query(FIND_OUTLINES, toArrays(keys), tx);
  }

  /** `SendResultWriter` locks sent messages in no fixed order, so this first takes the lock that it holds meanwhile. */
  async lockFinished(tx: Tx, keys: readonly MessageKey[]): Promise<MessageContent[]> {
    if (keys.length === 0) return [];
    const carriers = await this.database.query<{ id: string }>(FIND_REPORTING_CARRIERS, toArrays(keys), tx);
    if (carriers.length > 0) await this.database.lock(tx, ...carriers.map(({ id }) => receiptsLockOf(id)));
    return this.database.query(LOCK_FINISHED, toArrays(keys), tx);
  }

  /** Returns false if the message was gone already. */
  async delete(tx: Tx, { id, createdAt }: MessageKey): Promise<boolean> {
    return (await this.database.query(DELETE, [id, createdAt], tx)).length > 0;
  }

  async save(tx: Tx, messages: readonly MessageContent[]): Promise<void> {
    if (messages.length === 0) return;
    await this.database.query(SAVE, [messages.map(({ id }) => id), ...SAVED_COLUMNS.toArrays(messages)], tx);
  }
}

function toArrays(keys: readonly MessageKey[]): unknown[] {
  return [keys.map(({ id }) => id), keys.map(({ createdAt }) => createdAt)];
}
