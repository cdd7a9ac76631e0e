import { Injectable } from '@nestjs/common';
import { HOUR, type Tx } from '#platform';
import { MESSAGE_ID } from '../message.entity.js';
import { MessageIdsRepository } from './message-ids.repository.js';

const REMEMBERED_HOURS = 3;

/**
 * Keeps message ids unique, though no index spans the partitions. An id starts with the hour in which its message was
 * created, and one hour lies in one partition, whose unique index refuses a repeat. That leaves the wholly random ids
 * of version 0.1.0, of which a few happen to name any given hour. Those are read once an hour, and avoided.
 */
@Injectable()
export class MessageIdAllocator {
  private readonly olderIdsByHour = new Map<number, ReadonlySet<string>>();

  constructor(private readonly repository: MessageIdsRepository) {}

  /** Calls `insert`, which returns the ids that it stored, and gives each message whose id was taken another. */
  async insertUniquely<Row extends { id: string; readonly createdAt: Date }>(
    messages: readonly Row[],
    insert: (messages: readonly Row[]) => Promise<string[]>,
    tx?: Tx,
  ): Promise<void> {
    for (const hour of new Set(messages.map(hourOf))) await this.loadOlderIds(hour, tx);
    for (let pending = messages; pending.length > 0;) {
      const free = pending.filter((message) => !this.olderIdsByHour.get(hourOf(message))?.has(message.id));
      const stored = new Set(await insert(free));
      pending = pending.filter(({ id }) => !stored.delete(id));
      for (const message of pending) message.id = MESSAGE_ID.create(message.createdAt);
    }
  }

  private async loadOlderIds(hour: number, tx?: Tx): Promise<void> {
    if (this.olderIdsByHour.has(hour)) return;
    this.olderIdsByHour.set(hour, await this.repository.findOlderIds(new Date(hour * HOUR), tx));
    for (const known of this.olderIdsByHour.keys())
      if (known <= hour - REMEMBERED_HOURS) this.olderIdsByHour.delete(known);
  }
}

const hourOf = ({ createdAt }: { readonly createdAt: Date }): number =>
  Math.floor(createdAt.getTime() / HOUR);
