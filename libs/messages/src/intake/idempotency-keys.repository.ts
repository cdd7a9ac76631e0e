import { Injectable } from '@nestjs/common';
import { DatabaseService, deleteInBatches, type Tx } from '#platform';

const IS_EXPIRED = `created_at < now() - interval '24 hours'`;

const FIND_UNEXPIRED = `
  SELECT id, request_hash AS "requestHash", reply FROM idempotency_keys WHERE id = ANY ($1) AND NOT ${IS_EXPIRED}`;

/** A key that has expired and has not been deleted yet is used afresh. */
const SAVE = `
  INSERT INTO idempotency_keys (id, request_hash, reply)
  SELECT * FROM json_to_recordset($1) AS given (id text, "requestHash" text, reply json)
  ON CONFLICT (id) DO UPDATE SET request_hash = excluded.request_hash, reply = excluded.reply, created_at = now()`;

/** An `Idempotency-Key` together with the request that it came with. */
export interface IdempotencyClaim {
  /** The id of the key's owner, a colon, and the key. */
  readonly id: string;
  readonly requestHash: string;
}

export interface AnsweredClaim<Reply> extends IdempotencyClaim {
  readonly reply: Reply;
}

@Injectable()
export class IdempotencyKeysRepository {
  constructor(private readonly database: DatabaseService) {}

  /** Locks the keys until the transaction ends, whether or not they have rows yet, and reads those that do. */
  async lockAndFind<Reply>(tx: Tx, ids: readonly string[]): Promise<AnsweredClaim<Reply>[]> {
    await this.database.lock(tx, ...ids);
    return this.database.query(FIND_UNEXPIRED, [ids], tx);
  }

  async findReply<Reply>(id: string): Promise<Reply | undefined> {
    const [row] = await this.database.query<{ reply: Reply }>(
      'SELECT reply FROM idempotency_keys WHERE id = $1',
      [id],
    );
    return row?.reply;
  }

  async save(tx: Tx, answers: readonly AnsweredClaim<object>[]): Promise<void> {
    await this.database.query(SAVE, [JSON.stringify(answers)], tx);
  }

  deleteExpired(stop: AbortSignal): Promise<void> {
    return deleteInBatches(this.database, { table: 'idempotency_keys', where: IS_EXPIRED }, stop);
  }
}
