import { Injectable } from '@nestjs/common';
import {
  ConflictError,
  DatabaseService,
  deleteInBatches,
  InvalidInputError,
  MINUTE,
  PeriodicTask,
  sha256,
  type Tx,
} from '#platform';

const LAPSED = `created_at < now() - interval '24 hours'`;

export interface IdempotencyClaim {
  readonly id: string;
  readonly requestHash: string;
}

export interface Answered<Reply> extends IdempotencyClaim {
  readonly reply: Reply;
}

/** Remembers the reply to each `Idempotency-Key` of an app for 24 hours. */
@Injectable()
export class IdempotencyService {
  constructor(private readonly database: DatabaseService) {}

  /** `request` is whatever makes two requests the same. */
  static claim(ownerId: string, key: string | undefined, request: unknown): IdempotencyClaim | undefined {
    if (!key) return undefined;
    if (key.length > 255) throw new InvalidInputError('Idempotency-Key must be 1-255 characters');
    return { id: `${ownerId}:${key}`, requestHash: sha256(JSON.stringify(request)) };
  }

  static conflict(): ConflictError {
    return new ConflictError('idempotency_conflict', 'This Idempotency-Key was used with another request');
  }

  /** Holds the keys until the transaction ends, so that a concurrent repeat waits, and finds the earlier answers. */
  async lock<Reply>(tx: Tx, claims: readonly IdempotencyClaim[]): Promise<Map<string, Answered<Reply>>> {
    if (claims.length === 0) return new Map();
    const ids = claims.map(({ id }) => id);
    await this.database.lock(tx, ...ids);
    const rows = await this.database.query<Answered<Reply>>(
      `SELECT id, request_hash AS "requestHash", reply FROM idempotency_keys WHERE id = ANY ($1) AND NOT ${LAPSED}`,
      [ids],
      tx,
    );
    return new Map(rows.map((row) => [row.id, row]));
  }

  /** `lock` for one request: the earlier reply if it is a repeat, and a conflict if only its key is. */
  async replyTo<Reply>(tx: Tx, claim: IdempotencyClaim | undefined): Promise<Reply | undefined> {
    const earlier = claim && (await this.lock<Reply>(tx, [claim])).get(claim.id);
    if (earlier && earlier.requestHash !== claim.requestHash) throw IdempotencyService.conflict();
    return earlier?.reply;
  }

  /** What the request with this key was answered, whatever it asked. */
  async replyOf<Reply>(ownerId: string, key: string): Promise<Reply | undefined> {
    const statement = 'SELECT reply FROM idempotency_keys WHERE id = $1';
    return (await this.database.query<{ reply: Reply }>(statement, [`${ownerId}:${key}`]))[0]?.reply;
  }

  async remember(tx: Tx, answers: readonly Answered<object>[]): Promise<void> {
    if (answers.length === 0) return;
    await this.database.query(
      `INSERT INTO idempotency_keys (id, request_hash, reply)
       SELECT * FROM json_to_recordset($1) AS given (id text, "requestHash" text, reply json)
       ON CONFLICT (id) DO UPDATE SET request_hash = excluded.request_hash, reply = excluded.reply, created_at = now()`,
      [JSON.stringify(answers)],
      tx,
    );
  }

  @PeriodicTask({ name: 'Forgetting idempotency keys', everyMs: MINUTE })
  deleteExpiredKeys(stop: AbortSignal): Promise<void> {
    return deleteInBatches(this.database, { table: 'idempotency_keys', where: LAPSED }, stop);
  }
}
