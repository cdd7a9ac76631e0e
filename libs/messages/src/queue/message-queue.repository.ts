import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { arrayLiteral, DatabaseService, PartitionService, type RowOf, type Tx } from '#platform';
import type { InsertResult } from '../ids/message-id-allocator.js';
import { INSERTED_COLUMNS, type LEASED_COLUMNS } from '../message-columns.js';
import { oldestCreatedAtOf } from '../message.entity.js';
import * as sql from './message-queue.sql.js';

export type InsertedRow = RowOf<typeof INSERTED_COLUMNS> & { expiresAt: Date };

export interface StoredMessages extends InsertResult {
  readonly version: string;
  /** The id of each new slice, by that of its first message. */
  readonly sliceIds: Readonly<Record<string, number>> | null;
}

/** A message that a worker has taken from its lane, and holds until it has stored what became of it. */
export interface LeasedMessage extends RowOf<typeof LEASED_COLUMNS> {
  readonly expiresAt: Date;
  /** Identifies this version of the row. See `MessageSnapshot`. */
  readonly version: string;
  /** Its previous lease expired, so that worker may have died after it had sent the message. */
  readonly wasAbandoned: boolean;
}

/**
 * Stores messages that wait to be sent, and leases them. A worker finds their ids in the slices of their lane, and
 * leases each for a while in order to send it. A leased message stays in its slice, so if its worker dies, the next
 * worker to look finds it, and takes it once the lease has expired.
 */
@Injectable()
export class MessageQueueRepository {
  constructor(
    private readonly database: DatabaseService,
    private readonly partitions: PartitionService,
  ) {}

  /** Stores messages together with their slices. */
  async insert(rows: readonly InsertedRow[], tx?: Tx): Promise<StoredMessages> {
    type Reply = Omit<StoredMessages, 'ids'> & { ids: string | null };
    const [reply] = (await this.database.query(sql.INSERT, INSERTED_COLUMNS.toArrays(rows), tx)) as [Reply];
    return { ...reply, ids: reply.ids?.split(' ') ?? [] };
  }

  /** Leases those of the messages that are due in this lane, and that nobody holds or else that were abandoned. */
  lease(
    kind: 'free' | 'abandoned',
    lane: string,
    ids: readonly string[],
    oldestCreatedAt: Date,
  ): Promise<LeasedMessage[]> {
    const { from } = this.partitions.rangeAround('messages', oldestCreatedAt);
    return this.database.query(kind === 'free' ? sql.LEASE_FREE : sql.LEASE_ABANDONED, [
      arrayLiteral(ids),
      from,
      lane,
    ]);
  }

  renewLeases(messages: readonly LeasedMessage[]): Promise<unknown> {
    return this.database.query(sql.RENEW_LEASES, [
      messages.map(({ id }) => id),
      messages.map(({ leases }) => leases),
      this.partitions.rangeAround('messages', oldestCreatedAtOf(messages)).from,
    ]);
  }

  /** Reads from the message's timeline which carriers have declined it. */
  findDecliningCarrierIds({ id, createdAt }: LeasedMessage): Promise<string[]> {
    return this.queryIds(sql.DECLINING_CARRIERS, [
      id,
      this.partitions.rangeAround('messages', createdAt).from,
    ]);
  }

  findCancelableIds(batchId: string): Promise<string[]> {
    return this.queryIds(sql.CANCELABLE_IN_BATCH, [batchId]);
  }

  /** Finds what one key has waiting from one sender to one recipient. */
  findWaitingIds({ tenantId, keyId }: Principal, from: string, to: string): Promise<string[]> {
    return this.queryIds(sql.WAITING_BETWEEN, [tenantId, keyId, from, to]);
  }

  private async queryIds(statement: string, values: unknown[]): Promise<string[]> {
    return (await this.database.query<{ id: string }>(statement, values)).map(({ id }) => id);
  }
}
