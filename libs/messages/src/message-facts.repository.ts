import { Injectable } from '@nestjs/common';
import { ColumnSet, DatabaseService, PartitionService, type RowOf } from '#platform';
import { findByIds } from './ids/find-by-ids.js';
import { Message } from './message.entity.js';

// prettier-ignore
const FACT_COLUMNS = ColumnSet.of(Message).only(
  'id', 'direction', 'from', 'to', 'body', 'media', 'segments', 'reference', 'statusCallbackUrl', 'origin',
  'carrierId', 'carrierRef', 'error', 'errorCode', 'sentAt', 'createdAt',
);

const FIND = `
  SELECT ${FACT_COLUMNS.except('body').selectList}, CASE WHEN direction = 'inbound' THEN body ELSE '' END AS body
  FROM messages WHERE id = ANY ($1) AND created_at >= $2`;

/** What a webhook may tell of a message. The body of an outbound one is empty, because no status reveals it. */
export type MessageFacts = Readonly<RowOf<typeof FACT_COLUMNS>>;

/** Reads messages for the webhooks that are about them. It checks no caller's reach. */
@Injectable()
export class MessageFactsRepository {
  constructor(
    private readonly database: DatabaseService,
    private readonly partitions: PartitionService,
  ) {}

  /** Leaves out a message that has been deleted. */
  async findByIds(ids: readonly string[]): Promise<Map<string, MessageFacts>> {
    const rows = await findByIds(this.partitions, ids, (values) =>
      this.database.query<MessageFacts>(FIND, values),
    );
    return new Map(rows.map((row) => [row.id, row]));
  }
}
