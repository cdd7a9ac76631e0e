import { Injectable, Logger, type OnApplicationBootstrap, type OnModuleDestroy } from '@nestjs/common';
import { MINUTE } from '../../config/duration.js';
import { Settings } from '../../config/settings.js';
import { OutageLogger } from '../../logs/outage-logger.js';
import { isLockTimeout } from '../database-errors.js';
import { DatabaseService } from '../database.service.js';
import { nextRange, retentionStepFor, spanFor, type TimeRange } from './partition-plan.js';
import {
  defaultPartitionOf,
  deleteExpiredRows,
  type Partition,
  PartitionsRepository,
} from './partitions.repository.js';

/** The table is locked while kept rows are moved. A partition that has more of them than this is emptied row by row. */
const MAX_MOVED_ROWS = 2000;

export interface StillNeeded {
  /** An SQL condition for the rows to keep, in which `$1` is the cutoff. */
  readonly where: string;
  /** Set this if an old row can come to meet it. It is then asked again under the table's lock, so an index must serve it. */
  readonly mayBecomeTrue?: boolean;
}

export type HistoryTable = 'messages' | 'webhook_log';

/**
 * Looks after the history tables, which are partitioned by the time at which their rows were created. Every process
 * makes partitions two days ahead, and retention drops them whole.
 *
 * Each table also has a default partition. It takes a row whose partition is missing, so that nothing is ever
 * refused for that reason, and the rows that must outlive theirs, such as a message that is scheduled far ahead.
 */
@Injectable()
export class PartitionService implements OnApplicationBootstrap, OnModuleDestroy {
  private readonly outage = new OutageLogger(new Logger(PartitionService.name), 'Making partitions');
  private readonly retentionMs: Record<HistoryTable, number | undefined>;
  private readonly partitions: PartitionsRepository;
  private readonly known = new Map<HistoryTable, Partition[]>();
  private timer?: NodeJS.Timeout;

  constructor(
    private readonly database: DatabaseService,
    settings: Settings,
  ) {
    this.retentionMs = { messages: settings.messageRetention, webhook_log: settings.webhookRetention };
    this.partitions = new PartitionsRepository(database.manager);
  }

  /** This is no `PeriodicTask`, because API processes must go on making partitions while every worker is down. */
  async onApplicationBootstrap(): Promise<void> {
    const makeAll = async (): Promise<void> => {
      for (const table of Object.keys(this.retentionMs) as HistoryTable[])
        await this.makeAhead(table).catch(this.outage.logFailure);
    };
    await makeAll();
    this.timer = setInterval(() => void makeAll(), MINUTE).unref();
  }

  onModuleDestroy(): void {
    clearInterval(this.timer);
  }

  /**
   * Widens a time to the bounds of its partition, for a query that finds rows by their ids. A condition on
   * `created_at` spares PostgreSQL the other partitions, but a narrow one would tempt it to read the index on time
   * instead of that on ids. The result always contains the time, however old the list of partitions is.
   */
  rangeAround(table: HistoryTable, time: Date): { from: Date; until: Date } {
    const at = time.getTime();
    const partition = this.known.get(table)?.find(({ from, until }) => from <= at && at < until);
    const { from, until }: TimeRange = partition ?? { from: -Infinity, until: Infinity };
    return { from: new Date(Math.max(from, 0)), until: new Date(Math.min(until, Date.UTC(9999, 0))) };
  }

  /**
   * Removes the rows that are older than the table's retention, except those that are still needed. The caller
   * must keep other workers from doing the same meanwhile.
   */
  async expire(
    table: HistoryTable,
    { where: isStillNeeded, mayBecomeTrue }: StillNeeded,
    stop: AbortSignal,
  ): Promise<void> {
    const retentionMs = this.retentionMs[table];
    if (retentionMs === undefined) return;
    const now = Date.now();
    const values = [new Date(now - retentionMs)];
    const deleteRows = (partition: string): Promise<void> =>
      deleteExpiredRows(this.database, partition, isStillNeeded, values, stop);

    for (const partition of await this.partitions.list(table)) {
      const step = retentionStepFor(partition, retentionMs, now);
      if (step === 'keep' || stop.aborted) continue;
      const needed = `created_at < $1 AND (${isStillNeeded})`;
      const kept =
        step === 'delete-rows'
          ? undefined
          : await this.partitions.findIds(partition.name, needed, values, MAX_MOVED_ROWS + 1);
      if (kept && kept.length <= MAX_MOVED_ROWS)
        await this.change(table, (locked) =>
          locked.dropExcept(table, partition.name, kept, mayBecomeTrue ? isStillNeeded : undefined),
        );
      else if (step !== 'try-drop') await deleteRows(partition.name);
    }
    await deleteRows(defaultPartitionOf(table));
  }

  private async makeAhead(table: HistoryTable): Promise<void> {
    const spanMs = spanFor(this.retentionMs[table]);
    const findMissing = async (repository: PartitionsRepository): Promise<TimeRange | undefined> => {
      const existing = await repository.list(table);
      this.known.set(table, existing);
      const next = nextRange(existing.at(-1)?.until ?? -Infinity, spanMs, Date.now());
      // PostgreSQL refuses a partition whose rows are in the default one, so it starts after those.
      return (
        next &&
        nextRange(Math.max(next.from, await repository.findStraysEnd(table, next.until)), spanMs, Date.now())
      );
    };
    if (!(await findMissing(this.partitions))) return;
    await this.change(table, async (locked) => {
      for (let range = await findMissing(locked); range; range = await findMissing(locked))
        await locked.create(table, range);
    });
  }

  /** Gives up in silence if another process is at work, or if a long query such as a backup holds the table. */
  private async change(
    table: HistoryTable,
    work: (locked: PartitionsRepository) => Promise<void>,
  ): Promise<void> {
    try {
      await this.database.transaction(async (tx) => {
        const repository = new PartitionsRepository(tx);
        if (await repository.tryLock(table)) await work(repository);
      });
    } catch (error) {
      if (!isLockTimeout(error)) throw error;
    }
  }
}
