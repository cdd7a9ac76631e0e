import { Injectable } from '@nestjs/common';
import { DatabaseService, HOUR, type Tx } from '#platform';
import { MESSAGE_ID } from '../message.entity.js';

export const SERIALS_PER_BLOCK = 4096;

const FIND_OLDER_IDS = `SELECT id FROM messages WHERE id > $1 AND id < $1 || 'g' AND created_at < $2`;

/** SQL for the start of the hour that a message's id names. */
const hourOfId = (id: string): string =>
  `to_timestamp(('x' || substr(${id}, 5, 5))::bit(20)::int * ${HOUR / 1000}.0)`;

/** SQL for what the ids of the hour of a time start with. */
export const idPrefixAt = (time: string): string =>
  `'msg_' || to_hex(floor(extract(epoch FROM ${time}) / ${HOUR / 1000})::int)`;

/**
 * Returns a subquery, for a LATERAL join, that finds a message by its id alone. It looks in the partition of the hour
 * that the id names, and only then in all of them, which the wholly random ids of version 0.1.0 need.
 */
export function messageWithId(id: string, columns: string): string {
  const select = `SELECT ${columns} FROM messages WHERE id = ${id} COLLATE "C"`;
  return `(${select} AND created_at >= ${hourOfId(id)} UNION ALL ${select} LIMIT 1)`;
}

@Injectable()
export class MessageIdsRepository {
  constructor(private readonly database: DatabaseService) {}

  /** Returns a number that no other call has got. A rollback does not give it back. */
  async drawBlock(tx?: Tx): Promise<number> {
    const [{ block }] = (await this.database.query(
      `SELECT nextval('message_id_blocks') AS block`,
      [],
      tx,
    )) as [{ block: number }];
    return block;
  }

  /** Finds the ids that name this hour, and belong to messages from before it. */
  async findOlderIds(hour: Date, tx?: Tx): Promise<Set<string>> {
    const rows = await this.database.query<{ id: string }>(
      FIND_OLDER_IDS,
      [MESSAGE_ID.prefixAt(hour), hour],
      tx,
    );
    return new Set(rows.map(({ id }) => id));
  }
}
