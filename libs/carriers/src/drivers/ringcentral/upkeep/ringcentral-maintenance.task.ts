import { setTimeout as sleep } from 'node:timers/promises';
import { type BeforeApplicationShutdown, Injectable, Logger } from '@nestjs/common';
import {
  DatabaseService,
  DatabaseSession,
  describeError,
  HOUR,
  MINUTE,
  OutageLogger,
  PeriodicTask,
  SECOND,
} from '#platform';
import { CarrierCircuitBreaker } from '../../../carrier-circuit-breaker.js';
import { RingCentralError } from '../api/ringcentral-error.js';
import {
  type Connection,
  RingCentralConnectionsRepository,
} from '../connection/ringcentral-connections.repository.js';
import { RingCentralTokenRefresher } from '../connection/ringcentral-token-refresher.js';
import { RingCentralMessageStorePoller } from './ringcentral-message-store-poller.js';
import { RingCentralNumbersSynchronizer } from './ringcentral-numbers-synchronizer.js';
import { RingCentralSubscriptionService } from './ringcentral-subscription.service.js';

const TASK_NAME = 'Keeping RingCentral connections';
const MAX_AT_ONCE = 50;
const LONGEST_WAIT_MS = 5 * SECOND;

/** A disabled carrier only keeps its sign-in alive. */
const DUE = `
  SELECT carrier_id AS "carrierId" FROM ringcentral_connections JOIN carriers ON carriers.id = carrier_id,
    LATERAL (SELECT least(
      tokens_due_at, CASE WHEN is_active THEN least(senders_due_at, subscription_due_at, store_due_at) END) AS due_at) next
  WHERE due_at <= now() AND (paused_until IS NULL OR paused_until <= now()) AND (sealed_tokens IS NOT NULL OR NOT by_oauth)
  ORDER BY due_at`;

interface Duty {
  readonly name: string;
  readonly dueAt: 'tokensDueAt' | 'sendersDueAt' | 'subscriptionDueAt' | 'storeDueAt';
  /** Until the next time, unless the duty itself or an event says otherwise. */
  readonly everyMs: number;
  readonly retryMs: number;
  perform(connection: Connection): Promise<unknown>;
}

/** Does what each RingCentral connection needs from time to time. A slow one holds up no other. */
@Injectable()
export class RingCentralMaintenanceTask implements BeforeApplicationShutdown {
  private readonly outage = new OutageLogger(new Logger(RingCentralMaintenanceTask.name), TASK_NAME);
  private readonly running = new Map<string, Promise<void>>();
  private stopping = false;

  private readonly duties: readonly Duty[] = [
    {
      name: 'Refreshing the sign-in',
      dueAt: 'tokensDueAt',
      everyMs: MINUTE,
      retryMs: 5 * SECOND,
      perform: ({ id, tokens }) => this.refresher.replace(id, tokens?.accessToken),
    },
    {
      name: 'Finding the numbers',
      dueAt: 'sendersDueAt',
      everyMs: HOUR,
      retryMs: 30 * SECOND,
      perform: (connection) => this.numbersSynchronizer.refresh(connection),
    },
    {
      name: 'Subscribing to events',
      dueAt: 'subscriptionDueAt',
      everyMs: MINUTE,
      retryMs: 30 * SECOND,
      perform: (connection) => this.subscriptions.keep(connection),
    },
    {
      name: 'Reading the message store',
      dueAt: 'storeDueAt',
      everyMs: 20 * SECOND,
      retryMs: 10 * SECOND,
      perform: (connection) => this.messageStorePoller.read(connection),
    },
  ];

  constructor(
    private readonly database: DatabaseService,
    private readonly session: DatabaseSession,
    private readonly connections: RingCentralConnectionsRepository,
    private readonly circuitBreaker: CarrierCircuitBreaker,
    private readonly refresher: RingCentralTokenRefresher,
    private readonly numbersSynchronizer: RingCentralNumbersSynchronizer,
    private readonly subscriptions: RingCentralSubscriptionService,
    private readonly messageStorePoller: RingCentralMessageStorePoller,
  ) {}

  @PeriodicTask({ name: TASK_NAME, everyMs: SECOND })
  async run(): Promise<void> {
    for (const { carrierId } of await this.database.query<{ carrierId: string }>(DUE)) {
      if (this.running.size < MAX_AT_ONCE) void this.tend(carrierId);
    }
  }

  /** Sets a new connection up now, so that a reply can show its numbers or its fault. It waits only so long. */
  async setUp(carrierId: string): Promise<void> {
    await Promise.race([this.tend(carrierId), sleep(LONGEST_WAIT_MS, undefined, { ref: false })]);
  }

  /** A refresh that is under way must store its tokens. */
  async beforeApplicationShutdown(): Promise<void> {
    this.stopping = true;
    await Promise.race([
      Promise.all(this.running.values()),
      sleep(LONGEST_WAIT_MS, undefined, { ref: false }),
    ]);
  }

  private tend(carrierId: string): Promise<void> {
    const work =
      this.running.get(carrierId) ??
      this.tendAlone(carrierId)
        .catch(this.outage.failed)
        .finally(() => this.running.delete(carrierId));
    this.running.set(carrierId, work);
    return work;
  }

  private async tendAlone(carrierId: string): Promise<void> {
    const lock = await this.session.tryLock(`ringcentral-upkeep:${carrierId}`);
    if (!lock) return;
    try {
      for (const duty of this.duties) {
        const connection = await this.connections.find({ carrierId });
        if (this.stopping || !connection) return;
        if (isDue(connection, duty)) await this.perform(connection, duty);
      }
    } finally {
      await lock.release();
    }
  }

  private async perform(connection: Connection, duty: Duty): Promise<void> {
    const schedule = (waitMs: number): Promise<void> =>
      this.connections.update(connection, { [duty.dueAt]: new Date(Date.now() + waitMs) });
    // Before the work, so that an event which comes during it is not overwritten.
    await schedule(duty.everyMs);
    try {
      await duty.perform(connection);
    } catch (error) {
      const { restMs = duty.retryMs, isOwnRestraint } =
        error instanceof RingCentralError ? error.details : {};
      await schedule(restMs);
      if (!isOwnRestraint)
        await this.circuitBreaker.noteError(
          connection.carrierId,
          `${duty.name} failed: ${describeError(error)}`,
        );
    }
  }
}

function isDue(connection: Connection, { dueAt }: Duty): boolean {
  const hasCome = (time: Date | null): boolean => time !== null && time.getTime() <= Date.now();
  const { carrier, pausedUntil, tokens, byOauth } = connection;
  if ((pausedUntil && !hasCome(pausedUntil)) || (byOauth && !tokens)) return false;
  return hasCome(connection[dueAt]) && (carrier.isActive || dueAt === 'tokensDueAt');
}
