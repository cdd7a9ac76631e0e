import { Injectable } from '@nestjs/common';
import type { CarrierType } from '#carriers';
import { arrayLiteral, DatabaseService, PartitionService, type Tx } from '#platform';
import { Message, oldestCreatedAtOf } from '../message.entity.js';
import type { MessageSlice } from './message-slice.entity.js';
import * as sql from './message-slices.sql.js';

export type DueSlice = Pick<
  MessageSlice,
  'id' | 'tenantId' | 'priority' | 'oldestCreatedAt' | 'done' | 'messageIds'
>;

export interface DueSliceQuery {
  readonly lane: string;
  /** How many messages are wanted. The slices may hold more. */
  readonly limit: number;
  readonly exceptSenders: readonly string[];
  readonly exceptIds: readonly number[];
  /** The slices whose messages have all been dealt with. Deleting them in the same statement saves a round trip. */
  readonly finishedIds: readonly number[];
}

export interface DueLane {
  readonly id: string;
  /** It is null for the lane of unrouted messages, and for that of a deleted carrier. */
  readonly carrier: { tenantId: string; type: CarrierType; isActive: boolean } | null;
}

/** The outbound queue, which `MessageSlice` explains. `MessageQueueRepository.insert` files new messages in it. */
@Injectable()
export class MessageSlicesRepository {
  constructor(
    private readonly database: DatabaseService,
    private readonly partitions: PartitionService,
  ) {}

  findDueLanes(): Promise<DueLane[]> {
    return this.database.query(sql.DUE_LANES);
  }

  /** Returns each tenant's slices in the order in which their messages should leave. */
  async readDue({ lane, limit, exceptSenders, exceptIds, finishedIds }: DueSliceQuery): Promise<DueSlice[]> {
    const values = [lane, limit, exceptSenders, exceptIds, finishedIds];
    const rows = await this.database.query<Omit<DueSlice, 'messageIds'> & { messageIds: string }>(
      sql.READ_DUE,
      values,
    );
    return rows.map((row) => ({ ...row, messageIds: row.messageIds.split(' ') }));
  }

  /** Puts those of the messages that still wait into new slices, by what their own rows say now. */
  async fileAgain(ids: readonly string[], oldestCreatedAt: Date, tx?: Tx): Promise<void> {
    const { from } = this.partitions.rangeAround('messages', oldestCreatedAt);
    await this.database.query(sql.FILE_AGAIN, [arrayLiteral(ids), from], tx);
  }

  async saveProgress(
    finishedIds: readonly number[],
    advanced: readonly Pick<DueSlice, 'id' | 'done'>[],
  ): Promise<void> {
    await this.database.query(sql.SAVE_PROGRESS, [
      finishedIds,
      advanced.map(({ id }) => id),
      advanced.map(({ done }) => done),
    ]);
  }

  /** Postpones the slices of a batch, so that no worker takes its messages while they are canceled. */
  async holdBatch(batchId: string): Promise<void> {
    await this.database.query(sql.HOLD_BATCH, [batchId]);
  }

  /** Replaces the slices of a batch with new ones for just the messages that still wait, which ends a hold. */
  async refileBatch(tx: Tx, batchId: string): Promise<void> {
    const slices = await this.database.query<{ ids: string[]; createdAt: Date }>(
      sql.TAKE_OF_BATCH,
      [batchId],
      tx,
    );
    await this.fileAgain(
      slices.flatMap(({ ids }) => ids),
      oldestCreatedAtOf(slices),
      tx,
    );
  }

  /** Deletes the slice that held only this message, which has ended. It would otherwise stay until it is due. */
  async deleteOfOne(tx: Tx, { lane, tenantId, priority, dueAt, id }: Message): Promise<void> {
    await this.database.query(sql.DELETE_OF_ONE, [lane, tenantId, priority, dueAt, id], tx);
  }

  /** Deletes up to `limit` slices that have expired, and returns the ids in each. The transaction must deal with them all. */
  async takeExpired(tx: Tx, limit: number): Promise<string[][]> {
    return (await this.database.query<{ ids: string[] }>(sql.TAKE_EXPIRED, [limit], tx)).map(
      ({ ids }) => ids,
    );
  }
}
