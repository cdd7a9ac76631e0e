import { Injectable } from '@nestjs/common';
import { ERASED, type ErasureSubject } from '#erasures';
import { DatabaseService, type Tx } from '#platform';
import type { MessageKey } from './message-copies.js';

const listWhere = (condition: string): string => `
  INSERT INTO messages_to_forget (list_id, message_id, message_created_at, check_at)
  SELECT $1, id, created_at, created_at FROM messages WHERE ${condition} ON CONFLICT DO NOTHING`;

const LIST_BY_ADDRESS = listWhere(`
  (direction = 'outbound' AND recipient = ANY ($2) OR direction = 'inbound' AND sender = ANY ($2))
  AND ($3::text[] IS NULL OR tenant_id = ANY ($3)) AND created_at <= $4`);

/**
 * Takes the next $5 messages of tenant $2 after the time $3, and notes those that meet the condition. A window ends
 * at a time and not at a row, because the messages of one INSERT share their time, and no index orders them.
 */
const listWindowWhere = (condition: string): string => `
  WITH next AS MATERIALIZED (
    SELECT max(created_at) AS last, count(*) AS size FROM (
      SELECT created_at FROM messages WHERE ($2::text IS NULL OR tenant_id = $2) AND created_at > $3 AND created_at <= $4
      ORDER BY created_at LIMIT $5) oldest),
  listed AS (${listWhere(`
    ($2::text IS NULL OR tenant_id = $2) AND created_at > $3 AND created_at <= (SELECT last FROM next) AND ${condition}`)})
  SELECT last, size = $5 AS "isFull" FROM next`;

const LIST_UNREDACTED = listWindowWhere('NOT redacted');
const LIST_UNERASED = listWindowWhere(`NOT (sender = '${ERASED}' AND recipient = '${ERASED}')`);
const LIST_MENTIONS = listWindowWhere(
  `concat_ws(' ', sender, recipient, body, media_urls, carrier_options, user_id, reference, status_callback_url, origin, error, timeline) ~ $6`,
);

const FIND_DUE = `
  SELECT message_id AS id, message_created_at AS "createdAt" FROM messages_to_forget
  WHERE list_id = $1 AND check_at <= $2 ORDER BY check_at LIMIT $3`;

const POSTPONE = `
  UPDATE messages_to_forget SET check_at = next.check_at FROM unnest($2::text[], $3::timestamptz[]) AS next (id, check_at)
  WHERE list_id = $1 AND message_id = next.id AND message_id = ANY ($2)`;

const REMOVE = 'DELETE FROM messages_to_forget WHERE list_id = $1 AND message_id = ANY ($2)';
const FIND_ANY = 'SELECT FROM messages_to_forget WHERE list_id = $1 LIMIT 1';

export interface MessageWindow {
  /** Null stands for every tenant. */
  readonly tenantId: string | null;
  readonly after: Date | string;
  readonly until: Date;
  readonly size: number;
}

export interface ListedWindow {
  /** When the window's last message was created. It is null if the window was empty. */
  readonly last: Date | null;
  /** More messages may follow. */
  readonly isFull: boolean;
}

/** Fills and empties the lists of messages to forget. Filling one locks no message. */
@Injectable()
export class MessagesToForgetRepository {
  constructor(private readonly database: DatabaseService) {}

  /** Notes the messages to and from these addresses, which an index finds at once. */
  async listByAddress(tx: Tx, subject: ErasureSubject, addresses: readonly string[]): Promise<void> {
    const { erasureId, tenantIds, cutoff } = subject;
    await this.database.query(LIST_BY_ADDRESS, [erasureId, addresses, tenantIds, cutoff], tx);
  }

  /** Notes the messages of a window that may concern an erasure. */
  listForErasure(tx: Tx, subject: ErasureSubject, window: MessageWindow): Promise<ListedWindow> {
    return subject.isWholeTenant
      ? this.listWindow(tx, LIST_UNERASED, subject.erasureId, window)
      : this.listWindow(tx, LIST_MENTIONS, subject.erasureId, window, subject.pattern);
  }

  listUnredacted(tx: Tx, window: MessageWindow & { tenantId: string }): Promise<ListedWindow> {
    return this.listWindow(tx, LIST_UNREDACTED, window.tenantId, window);
  }

  findDue(tx: Tx, listId: string, until: Date, limit: number): Promise<MessageKey[]> {
    return this.database.query(FIND_DUE, [listId, until, limit], tx);
  }

  /** Takes the messages off the list, except for those that `later` gives a new time. */
  async settle(
    tx: Tx,
    listId: string,
    messages: readonly MessageKey[],
    later: ReadonlyMap<string, Date>,
  ): Promise<void> {
    const done = messages.map(({ id }) => id).filter((id) => !later.has(id));
    if (done.length > 0) await this.database.query(REMOVE, [listId, done], tx);
    if (later.size > 0)
      await this.database.query(POSTPONE, [listId, [...later.keys()], [...later.values()]], tx);
  }

  async isEmpty(tx: Tx, listId: string): Promise<boolean> {
    return (await this.database.query(FIND_ANY, [listId], tx)).length === 0;
  }

  private async listWindow(
    tx: Tx,
    statement: string,
    listId: string,
    { tenantId, after, until, size }: MessageWindow,
    ...more: unknown[]
  ): Promise<ListedWindow> {
    const [listed] = await this.database.query<ListedWindow>(
      statement,
      [listId, tenantId, after, until, size, ...more],
      tx,
    );
    return listed ?? { last: null, isFull: false };
  }
}
