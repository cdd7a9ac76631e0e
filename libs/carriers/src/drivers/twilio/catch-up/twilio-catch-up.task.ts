/**
 * Twilio repeats a callback for 15 seconds at most, so any longer outage of the API loses replies, STOP among them.
 * Nothing tells a worker that the API or its proxy was down, so each account's message list is read all the time.
 */
import { Injectable, Logger } from '@nestjs/common';
import { Any } from 'typeorm';
import {
  DatabaseService,
  DatabaseSession,
  DAY,
  describeError,
  HOUR,
  MINUTE,
  OutageLogger,
  PeriodicTask,
  SECOND,
} from '#platform';
import { CarrierDriverRegistry } from '../../../carrier-driver-registry.js';
import { Carrier } from '../../../carrier.entity.js';
import { accountOf, type TwilioConfig } from '../twilio-config.js';
import { TwilioCursor } from './twilio-cursor.entity.js';
import { catchesUp, type TwilioAccount, TwilioMessageListReader } from './twilio-message-list-reader.js';

const TASK_NAME = 'Catching up with Twilio';
const READ_EVERY_MS = 15 * SECOND;
const DEEP_EVERY_MS = 15 * MINUTE;
/** A message can reach the list a little after the time that it bears. */
const OVERLAP_MS = MINUTE;
const FIRST_LOOK_BACK_MS = HOUR;
const LONGEST_LOOK_BACK_MS = 7 * DAY;
const MAX_AT_ONCE = 50;

/** This worker's own memory of an account, which goes by the id of its oldest carrier. */
interface Schedule {
  nextAt: number;
  nextDeepAt: number;
}

@Injectable()
export class TwilioCatchUpTask {
  private readonly outage = new OutageLogger(new Logger(TwilioCatchUpTask.name), TASK_NAME);
  private readonly running = new Set<string>();
  private schedules = new Map<string, Schedule>();

  constructor(
    private readonly database: DatabaseService,
    private readonly session: DatabaseSession,
    private readonly drivers: CarrierDriverRegistry,
    private readonly reader: TwilioMessageListReader,
  ) {}

  /** It starts the reads and does not wait for them, so that a slow account holds up no other. */
  @PeriodicTask({ name: TASK_NAME, everyMs: 3 * SECOND })
  async run(stop: AbortSignal): Promise<void> {
    const earlier = this.schedules;
    const accounts = await this.accounts();
    this.schedules = new Map();
    for (const account of accounts) {
      const [{ id }] = account;
      const schedule = earlier.get(id) ?? { nextAt: 0, nextDeepAt: 0 };
      this.schedules.set(id, schedule);
      if (schedule.nextAt > Date.now() || this.running.has(id) || this.running.size >= MAX_AT_ONCE) continue;
      this.running.add(id);
      schedule.nextAt = Date.now() + READ_EVERY_MS;
      void this.catchUp(account, schedule, stop)
        .catch(
          (error: unknown) => stop.aborted || this.outage.failed(new Error(`${id}: ${describeError(error)}`)),
        )
        .finally(() => this.running.delete(id));
    }
  }

  private async accounts(): Promise<TwilioAccount[]> {
    const rows = await this.database.manager.find(Carrier, {
      where: { type: 'twilio' },
      order: { createdAt: 'ASC', id: 'ASC' },
    });
    const accounts = new Map<string, TwilioAccount>();
    for (const carrier of rows.map((row) => this.drivers.open<TwilioConfig>(row))) {
      const key = accountOf(carrier.config);
      const others = accounts.get(key);
      accounts.set(key, others ? [...others, carrier] : [carrier]);
    }
    return [...accounts.values()].filter((account) => account.some(catchesUp));
  }

  private async catchUp(account: TwilioAccount, schedule: Schedule, stop: AbortSignal): Promise<void> {
    const lock = await this.session.tryLock(`twilio-catch-up:${account[0].id}`);
    if (!lock) return;
    try {
      const { manager } = this.database;
      const now = Date.now();
      const carrierIds = account.map(({ id }) => id);
      const cursors = await manager.findBy(TwilioCursor, { carrierId: Any(carrierIds) });
      const readUntil =
        cursors.length > 0
          ? Math.max(...cursors.map((each) => each.readUntil.getTime()))
          : now - FIRST_LOOK_BACK_MS;
      const isDeep = schedule.nextDeepAt <= now || now - readUntil > 4 * READ_EVERY_MS;
      // Another worker has just read it.
      if (!isDeep && now - readUntil < READ_EVERY_MS / 2) return;
      await this.reader.read(
        account,
        Math.max(readUntil - OVERLAP_MS, now - LONGEST_LOOK_BACK_MS),
        isDeep,
        stop,
      );
      await manager.upsert(
        TwilioCursor,
        carrierIds.map((carrierId) => ({ carrierId, readUntil: new Date(now) })),
        ['carrierId'],
      );
      if (isDeep) schedule.nextDeepAt = now + DEEP_EVERY_MS;
    } finally {
      await lock.release();
    }
  }
}
