import { Injectable, Logger } from '@nestjs/common';
import {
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
import { CarriersRepository } from '../../../carriers.repository.js';
import { accountOf, type TwilioConfig } from '../twilio-config.js';
import { TwilioCursorsRepository } from './twilio-cursors.repository.js';
import {
  isCatchUpEnabled,
  type TwilioAccount,
  TwilioMessageListReader,
} from './twilio-message-list-reader.js';

const TASK_NAME = 'Catching up with Twilio';
const READ_EVERY_MS = 15 * SECOND;
const DEEP_EVERY_MS = 15 * MINUTE;
/** Each read overlaps the last, because a message can appear in the list a little after its own timestamp. */
const OVERLAP_MS = MINUTE;
const FIRST_LOOK_BACK_MS = HOUR;
const LONGEST_LOOK_BACK_MS = 7 * DAY;
const MAX_CONCURRENT_READS = 50;

/** When this worker reads an account next. An account is identified by the id of its oldest carrier. */
interface Schedule {
  nextAt: number;
  nextDeepAt: number;
}

/**
 * Fetches the delivery receipts and inbound messages whose callbacks never reached us. Twilio repeats a callback for
 * 15 seconds at most, so any longer outage of our API would lose replies, STOP among them. Nothing tells a worker that
 * the API or its proxy was down, so this task reads each account's message list all the time.
 *
 * Most reads are shallow: they cover little more than the time since the last one. Now and then, and after a gap, a
 * deep read also looks for status changes of older messages.
 */
@Injectable()
export class TwilioCatchUpTask {
  private readonly outage = new OutageLogger(new Logger(TwilioCatchUpTask.name), TASK_NAME);
  private readonly running = new Set<string>();
  private schedules = new Map<string, Schedule>();

  constructor(
    private readonly carriers: CarriersRepository,
    private readonly cursors: TwilioCursorsRepository,
    private readonly session: DatabaseSession,
    private readonly drivers: CarrierDriverRegistry,
    private readonly reader: TwilioMessageListReader,
  ) {}

  /** Starts the reads that are due and does not wait for them, so that a slow account holds up no other. */
  @PeriodicTask({ name: TASK_NAME, everyMs: 3 * SECOND })
  async run(stop: AbortSignal): Promise<void> {
    const earlier = this.schedules;
    const accounts = await this.loadAccounts();
    this.schedules = new Map();
    for (const account of accounts) {
      const [{ id }] = account;
      const schedule = earlier.get(id) ?? { nextAt: 0, nextDeepAt: 0 };
      this.schedules.set(id, schedule);
      if (schedule.nextAt > Date.now() || this.running.has(id) || this.running.size >= MAX_CONCURRENT_READS)
        continue;
      this.running.add(id);
      schedule.nextAt = Date.now() + READ_EVERY_MS;
      void this.catchUp(account, schedule, stop)
        .catch(
          (error: unknown) =>
            stop.aborted || this.outage.logFailure(new Error(`${id}: ${describeError(error)}`)),
        )
        .finally(() => this.running.delete(id));
    }
  }

  /** Groups the Twilio carriers by account, so that an account that several of them share is read only once. */
  private async loadAccounts(): Promise<TwilioAccount[]> {
    const rows = await this.carriers.findByType('twilio');
    const accounts = new Map<string, TwilioAccount>();
    for (const carrier of rows.map((row) => this.drivers.decrypt<TwilioConfig>(row))) {
      const key = accountOf(carrier.config);
      const others = accounts.get(key);
      accounts.set(key, others ? [...others, carrier] : [carrier]);
    }
    return [...accounts.values()].filter((account) => account.some(isCatchUpEnabled));
  }

  /** Reads one account, unless another worker is doing so, and then moves its cursor on. */
  private async catchUp(account: TwilioAccount, schedule: Schedule, stop: AbortSignal): Promise<void> {
    const lock = await this.session.tryLock(`twilio-catch-up:${account[0].id}`);
    if (!lock) return;
    try {
      const now = Date.now();
      const carrierIds = account.map(({ id }) => id);
      const cursors = await this.cursors.findByCarriers(carrierIds);
      const readUntil =
        cursors.length > 0
          ? Math.max(...cursors.map((each) => each.readUntil.getTime()))
          : now - FIRST_LOOK_BACK_MS;
      const isDeep = schedule.nextDeepAt <= now || now - readUntil > 4 * READ_EVERY_MS;
      // Another worker has just read this account.
      if (!isDeep && now - readUntil < READ_EVERY_MS / 2) return;
      const isComplete = await this.reader.read(
        account,
        Math.max(readUntil - OVERLAP_MS, now - LONGEST_LOOK_BACK_MS),
        isDeep,
        stop,
      );
      if (isComplete) await this.cursors.saveReadUntil(carrierIds, new Date(now));
      if (isDeep) schedule.nextDeepAt = now + DEEP_EVERY_MS;
    } finally {
      await lock.release();
    }
  }
}
