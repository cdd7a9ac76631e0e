import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import type { CarrierType } from '#carriers';
import { DatabaseService, type RowOf, type Statement, type Tx } from '#platform';
import type { MessageDraft } from './intake/message-draft.js';
import { INSERTED_COLUMNS, LEASED_COLUMNS } from './message-columns.js';
import * as sql from './message-queue.sql.js';

type Inserted = RowOf<typeof INSERTED_COLUMNS>;

/** A new row of the queue. A field that the sender left out is stored as null. */
export type InsertedRow = Omit<Inserted, keyof MessageDraft> & MessageDraft & { expiresAtMs: number };

/** A message that a worker has taken from its lane, and holds until it has stored what became of it. */
export interface LeasedMessage extends RowOf<typeof LEASED_COLUMNS> {
  readonly expiresAt: Date;
  /** Its previous lease expired, so that worker may have died after it had sent the message. */
  readonly wasAbandoned: boolean;
}

export interface DueLane {
  readonly id: string;
  /** It is null for the lane of unrouted messages, and for that of a deleted carrier. */
  readonly carrier: { tenantId: string; type: CarrierType; isActive: boolean } | null;
}

/**
 * The `messages` table as the outbound queue. Each carrier has a lane of rows that wait for it, and a worker leases
 * the due rows for a while in order to send them. A leased row stays due, so if its worker dies, the next worker to
 * look finds it once the lease has expired.
 */
@Injectable()
export class MessageQueueRepository {
  constructor(private readonly database: DatabaseService) {}

  /** Returns the ids that were stored. A row whose id is already taken is skipped. */
  insert(rows: readonly InsertedRow[], tx?: Tx): Promise<string[]> {
    return this.queryIds(sql.INSERT, [JSON.stringify(rows)], tx);
  }

  lease(lane: string, limit: number, exceptSenders: readonly string[]): Promise<LeasedMessage[]> {
    return this.database.query(sql.LEASE, [lane, limit, exceptSenders]);
  }

  renewLeases(messages: readonly LeasedMessage[]): Promise<unknown> {
    return this.database.query(sql.RENEW_LEASES, [
      messages.map(({ id }) => id),
      messages.map(({ leases }) => leases),
    ]);
  }

  findDueLanes(): Promise<DueLane[]> {
    return this.database.query(sql.DUE_LANES);
  }

  /** Finds the messages that have expired while they waited. Those that a worker holds are left to it. */
  findExpiredIds(limit: number): Promise<string[]> {
    return this.queryIds(sql.expired(limit));
  }

  /** Postpones the messages of a batch that are nearly due, so that no worker takes them while they are canceled. */
  async holdBatch(batchId: string): Promise<void> {
    await this.database.query(sql.HOLD_BATCH, [batchId]);
  }

  findCancelableIds(batchId: string): Promise<string[]> {
    return this.queryIds(sql.CANCELABLE_IN_BATCH, [batchId]);
  }

  /** Finds what one key has waiting from one sender to one recipient. */
  findWaitingIds({ tenantId, keyId }: Principal, from: string, to: string): Promise<string[]> {
    return this.queryIds(sql.WAITING_BETWEEN, [tenantId, keyId, from, to]);
  }

  private async queryIds(statement: Statement, values: unknown[] = [], tx?: Tx): Promise<string[]> {
    return (await this.database.query<{ id: string }>(statement, values, tx)).map(({ id }) => id);
  }
}
