import { Injectable } from '@nestjs/common';
import { ColumnSet, DatabaseService, LEASE_SECONDS, type RowOf, type Tx } from '#platform';
import { MediaFetch } from './media-fetch.entity.js';

const COLUMNS = ColumnSet.of(MediaFetch);
const NEW_COLUMNS = COLUMNS.except('attempts', 'isAnnounced', 'dueAt');
const LEASE_END = `now() + interval '${LEASE_SECONDS} seconds'`;

const INSERT = `
  INSERT INTO media_fetches (${NEW_COLUMNS.names}, due_at)
  SELECT ${NEW_COLUMNS.valuesFrom('given')}, "messageCreatedAt" FROM ${NEW_COLUMNS.unnestAs('given')}`;

/** A message whose webhooks wait goes before the retries of older ones. */
const LEASE = `
  UPDATE media_fetches SET due_at = ${LEASE_END} WHERE message_id = ANY (ARRAY(
    SELECT message_id FROM media_fetches WHERE tenant_id = $1 AND due_at <= now()
    ORDER BY is_announced, due_at LIMIT $2 FOR UPDATE SKIP LOCKED))
  RETURNING ${COLUMNS.selectList}`;

/** The count of attempts tells a row that is still leased from one whose retry has just been set. */
const RENEW = `
  UPDATE media_fetches SET due_at = ${LEASE_END} WHERE message_id = ANY (ARRAY(
    SELECT message_id FROM media_fetches JOIN unnest($1::text[], $2::int[]) AS held (message_id, attempts) USING (message_id, attempts)
    FOR UPDATE OF media_fetches SKIP LOCKED))`;

const RETRY = `
  UPDATE media_fetches SET attempts = attempts + 1, due_at = now() + $2 * interval '1 millisecond'
  WHERE message_id = $1`;

const FIND_HELD = `
  SELECT ${COLUMNS.selectList} FROM media_fetches
  WHERE NOT is_announced AND message_created_at < now() - $1 * interval '1 millisecond'
  ORDER BY message_created_at LIMIT $2`;

const MARK_ANNOUNCED = `
  UPDATE media_fetches SET is_announced = true WHERE message_id = $1 AND NOT is_announced RETURNING message_id`;

export type NewMediaFetch = RowOf<typeof NEW_COLUMNS>;

/** The queue of inbound messages whose files are to be fetched. Lock a message's own row before its row here. */
@Injectable()
export class MediaFetchesRepository {
  constructor(private readonly database: DatabaseService) {}

  async insert(tx: Tx, fetches: readonly NewMediaFetch[]): Promise<void> {
    await this.database.query(INSERT, NEW_COLUMNS.toArrays(fetches), tx);
  }

  findDueTenants(): Promise<Pick<MediaFetch, 'tenantId'>[]> {
    return this.database.query(
      'SELECT DISTINCT tenant_id AS "tenantId" FROM media_fetches WHERE due_at <= now()',
    );
  }

  lease(tenantId: string, limit: number): Promise<MediaFetch[]> {
    return this.database.query(LEASE, [tenantId, limit]);
  }

  renewLeases(fetches: readonly MediaFetch[]): Promise<unknown> {
    return this.database.query(RENEW, [
      fetches.map(({ messageId }) => messageId),
      fetches.map(({ attempts }) => attempts),
    ]);
  }

  lock(tx: Tx, messageId: string): Promise<MediaFetch | null> {
    return tx.findOne(MediaFetch, { where: { messageId }, lock: { mode: 'pessimistic_write' } });
  }

  async scheduleRetry(tx: Tx, messageId: string, pauseMs: number): Promise<void> {
    await this.database.query(RETRY, [messageId, pauseMs], tx);
  }

  findHeldLongerThan(ageMs: number, limit: number): Promise<MediaFetch[]> {
    return this.database.query(FIND_HELD, [ageMs, limit]);
  }

  /** Returns false if the message has been announced already. */
  async markAnnounced(tx: Tx, messageId: string): Promise<boolean> {
    return (await this.database.query(MARK_ANNOUNCED, [messageId], tx)).length > 0;
  }

  async delete(tx: Tx, messageId: string): Promise<void> {
    await tx.delete(MediaFetch, { messageId });
  }

  /** The rows stay, because a message that has not been announced yet still must be. */
  async forgetUrls(tx: Tx, messageIds: readonly string[]): Promise<void> {
    await this.database.query(
      'UPDATE media_fetches SET sealed_urls = NULL WHERE message_id = ANY ($1)',
      [messageIds],
      tx,
    );
  }

  async findUnannounced(tx: Tx, messageIds: readonly string[]): Promise<string[]> {
    const rows = await this.database.query<{ id: string }>(
      'SELECT message_id AS id FROM media_fetches WHERE message_id = ANY ($1) AND NOT is_announced',
      [messageIds],
      tx,
    );
    return rows.map(({ id }) => id);
  }
}
