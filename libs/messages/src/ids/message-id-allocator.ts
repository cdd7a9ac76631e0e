import { Injectable } from '@nestjs/common';
import { HOUR, type Tx, VaultService } from '#platform';
import { MESSAGE_ID } from '../message.entity.js';
import { MessageIdsRepository, SERIALS_PER_BLOCK } from './message-ids.repository.js';
import { SERIALS, shuffleSerial } from './shuffle-serial.js';

const REMEMBERED_HOURS = 3;

/** An INSERT skips a message whose id is taken, or names another hour than the database's clock does. */
export interface InsertResult {
  readonly ids: readonly string[];
  /** The time of creation that it gave to the messages. */
  readonly at: Date;
}

/** What this process needs to make the ids of one hour. */
interface HourOfIds {
  readonly prefix: string;
  readonly keys: readonly number[];
  readonly olderIds: ReadonlySet<string>;
  /** The serial numbers that this process has drawn and not used, from `next` up to `end`. */
  next: number;
  end: number;
}

/**
 * Gives messages their ids, which stay unique though no index spans the partitions. An id is the hour in which its
 * message was created, and a shuffled serial number from a sequence in the database. Random digits would not do: among
 * so few, two large requests would share some, and each would wait for the other to commit.
 *
 * The ids of version 0.1.0 are wholly random, so a few of them happen to name any given hour. Those are read once an
 * hour, and passed over.
 */
@Injectable()
export class MessageIdAllocator {
  private readonly hours = new Map<number, HourOfIds>();

  constructor(
    private readonly repository: MessageIdsRepository,
    private readonly vault: VaultService,
  ) {}

  /** Sets the messages' ids and calls `insert`, and does both again for any message that it has skipped. */
  async assignAndInsert<Row extends { id: string }>(
    messages: readonly Row[],
    insert: (messages: readonly Row[]) => Promise<InsertResult>,
    tx?: Tx,
  ): Promise<void> {
    for (let pending = messages, at = new Date(); pending.length > 0;) {
      await this.assign(pending, await this.loadHour(at, tx), tx);
      const result = await insert(pending);
      if (result.ids.length === pending.length) return;
      const stored = new Set(result.ids);
      pending = pending.filter(({ id }) => !stored.has(id));
      at = result.at;
    }
  }

  private async assign(messages: readonly { id: string }[], hour: HourOfIds, tx?: Tx): Promise<void> {
    for (const message of messages) {
      do {
        if (hour.next === hour.end) {
          const first = (await this.repository.drawBlock(tx)) * SERIALS_PER_BLOCK;
          Object.assign(hour, { next: first, end: first + SERIALS_PER_BLOCK });
        }
        message.id =
          hour.prefix +
          shuffleSerial(hour.next++ % SERIALS, hour.keys)
            .toString(16)
            .padStart(7, '0');
      } while (hour.olderIds.has(message.id));
    }
  }

  private async loadHour(at: Date, tx?: Tx): Promise<HourOfIds> {
    const number = Math.floor(at.getTime() / HOUR);
    const known = this.hours.get(number);
    if (known) return known;
    const prefix = MESSAGE_ID.prefixAt(at);
    const digest = Buffer.from(this.vault.digest(`ids:${prefix}`), 'hex');
    const keys = Array.from({ length: digest.length / 4 }, (_, index) => digest.readInt32BE(4 * index));
    const olderIds = await this.repository.findOlderIds(new Date(number * HOUR), tx);
    for (const each of this.hours.keys()) if (each <= number - REMEMBERED_HOURS) this.hours.delete(each);
    const hour = { prefix, keys, olderIds, next: 0, end: 0 };
    this.hours.set(number, hour);
    return hour;
  }
}
