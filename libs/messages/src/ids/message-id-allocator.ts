import { Injectable } from '@nestjs/common';
import { HOUR, type Tx } from '#platform';
import { MESSAGE_ID } from '../message.entity.js';
import { MessageIdsRepository } from './message-ids.repository.js';

const REMEMBERED_MS = 3 * HOUR;

/** An INSERT skips a message whose id is taken, or names another hour than the database's clock does. */
export interface InsertResult {
  readonly ids: readonly string[];
  /** The time of creation that it gave to the messages. */
  readonly at: Date;
}

/**
 * Keeps message ids unique, though no index spans the partitions. An id starts with the hour in which its message was
 * created, and one hour lies in one partition, whose unique index refuses a repeat. That leaves the wholly random ids
 * of version 0.1.0, of which a few happen to name any given hour. Those are read once an hour, and avoided.
 */
@Injectable()
export class MessageIdAllocator {
  private readonly olderIdsByHour = new Map<number, ReadonlySet<string>>();

  constructor(private readonly repository: MessageIdsRepository) {}

  /** Calls `insert` until every message is stored, each time with new ids for those that it has skipped. */
  async insertUniquely<Row extends { id: string }>(
    messages: readonly Row[],
    insert: (messages: readonly Row[]) => Promise<InsertResult>,
    tx?: Tx,
  ): Promise<void> {
    for (let pending = messages; pending.length > 0;) {
      const free: Row[] = [];
      for (const message of pending) {
        const hour = MESSAGE_ID.hourOf(message.id).getTime();
        const olderIds = this.olderIdsByHour.get(hour) ?? (await this.loadOlderIds(hour, tx));
        if (!olderIds.has(message.id)) free.push(message);
      }
      const { ids, at } = await insert(free);
      const stored = new Set(ids);
      pending = pending.filter(({ id }) => !stored.delete(id));
      for (const message of pending) message.id = MESSAGE_ID.create(at);
    }
  }

  private async loadOlderIds(hour: number, tx?: Tx): Promise<ReadonlySet<string>> {
    const ids = await this.repository.findOlderIds(new Date(hour), tx);
    for (const known of this.olderIdsByHour.keys())
      if (known <= hour - REMEMBERED_MS) this.olderIdsByHour.delete(known);
    this.olderIdsByHour.set(hour, ids);
    return ids;
  }
}
