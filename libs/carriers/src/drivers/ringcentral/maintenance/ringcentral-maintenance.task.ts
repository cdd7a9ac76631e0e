import { setTimeout as sleep } from 'node:timers/promises';
import { type BeforeApplicationShutdown, Injectable, Logger } from '@nestjs/common';
import { DatabaseSession, describeError, HOUR, MINUTE, OutageLogger, PeriodicTask, SECOND } from '#platform';
import { CarrierCircuitBreaker } from '../../../carrier-circuit-breaker.js';
import { RingCentralError } from '../api/ringcentral-error.js';
import { RingCentralConnectionsRepository } from '../connection/ringcentral-connections.repository.js';
import {
  type DecryptedConnection,
  RingCentralConnectionsService,
} from '../connection/ringcentral-connections.service.js';
import { RingCentralTokenRefresher } from '../connection/ringcentral-token-refresher.js';
import { RingCentralMessageStorePoller } from './ringcentral-message-store-poller.js';
import { RingCentralNumbersSynchronizer } from './ringcentral-numbers-synchronizer.js';
import { RingCentralSubscriptionService } from './ringcentral-subscription.service.js';

const TASK_NAME = 'Keeping RingCentral connections';
const MAX_CONCURRENT = 50;
const LONGEST_WAIT_MS = 5 * SECOND;

interface MaintenanceStep {
  readonly name: string;
  /** The connection's column that says when this step is next due. */
  readonly dueAt: 'tokensDueAt' | 'sendersDueAt' | 'subscriptionDueAt' | 'storeDueAt';
  /** The time until the next run, unless the step itself or a webhook event sets another. */
  readonly everyMs: number;
  readonly retryMs: number;
  run(connection: DecryptedConnection): Promise<unknown>;
}

/**
 * Keeps every RingCentral connection working: it refreshes the tokens, synchronizes the numbers, renews the webhook
 * subscription and polls the message store. Each step has its own due time in the connection's row. Connections are
 * maintained concurrently, so a slow one holds up no other, and each under a lock, so only one process works on it.
 */
@Injectable()
export class RingCentralMaintenanceTask implements BeforeApplicationShutdown {
  private readonly outage = new OutageLogger(new Logger(RingCentralMaintenanceTask.name), TASK_NAME);
  private readonly running = new Map<string, Promise<void>>();
  private stopping = false;

  private readonly steps: readonly MaintenanceStep[] = [
    {
      name: 'Refreshing the sign-in',
      dueAt: 'tokensDueAt',
      everyMs: MINUTE,
      retryMs: 5 * SECOND,
      run: ({ id, tokens }) => this.refresher.refresh(id, tokens?.accessToken),
    },
    {
      name: 'Finding the numbers',
      dueAt: 'sendersDueAt',
      everyMs: HOUR,
      retryMs: 30 * SECOND,
      run: (connection) => this.numbersSynchronizer.synchronize(connection),
    },
    {
      name: 'Subscribing to events',
      dueAt: 'subscriptionDueAt',
      everyMs: MINUTE,
      retryMs: 30 * SECOND,
      run: (connection) => this.subscriptions.ensureActive(connection),
    },
    {
      name: 'Reading the message store',
      dueAt: 'storeDueAt',
      everyMs: 20 * SECOND,
      retryMs: 10 * SECOND,
      run: (connection) => this.messageStorePoller.poll(connection),
    },
  ];

  constructor(
    private readonly databaseSession: DatabaseSession,
    private readonly connections: RingCentralConnectionsService,
    private readonly connectionsRepository: RingCentralConnectionsRepository,
    private readonly circuitBreaker: CarrierCircuitBreaker,
    private readonly refresher: RingCentralTokenRefresher,
    private readonly numbersSynchronizer: RingCentralNumbersSynchronizer,
    private readonly subscriptions: RingCentralSubscriptionService,
    private readonly messageStorePoller: RingCentralMessageStorePoller,
  ) {}

  @PeriodicTask({ name: TASK_NAME, everyMs: SECOND })
  async run(): Promise<void> {
    for (const carrierId of await this.connectionsRepository.findDueCarrierIds()) {
      if (this.running.size < MAX_CONCURRENT) void this.startMaintenance(carrierId);
    }
  }

  /**
   * Maintains a new connection at once, so that the API's reply can show its numbers or its error. After
   * `LONGEST_WAIT_MS` it returns, and the work goes on.
   */
  async setUp(carrierId: string): Promise<void> {
    await Promise.race([this.startMaintenance(carrierId), sleep(LONGEST_WAIT_MS, undefined, { ref: false })]);
  }

  /** Waits for the work in progress, because a token refresh that is under way must store its new tokens. */
  async beforeApplicationShutdown(): Promise<void> {
    this.stopping = true;
    await Promise.race([
      Promise.all(this.running.values()),
      sleep(LONGEST_WAIT_MS, undefined, { ref: false }),
    ]);
  }

  private startMaintenance(carrierId: string): Promise<void> {
    const work =
      this.running.get(carrierId) ??
      this.runDueSteps(carrierId)
        .catch(this.outage.logFailure)
        .finally(() => this.running.delete(carrierId));
    this.running.set(carrierId, work);
    return work;
  }

  private async runDueSteps(carrierId: string): Promise<void> {
    // Workers of two releases run side by side during an upgrade, so the lock's name must stay.
    const lock = await this.databaseSession.tryLock(`ringcentral-upkeep:${carrierId}`);
    if (!lock) return;
    try {
      for (const step of this.steps) {
        const connection = await this.connections.find({ carrierId });
        if (this.stopping || !connection) return;
        if (isDue(connection, step)) await this.runStep(connection, step);
      }
    } finally {
      await lock.release();
    }
  }

  private async runStep(connection: DecryptedConnection, step: MaintenanceStep): Promise<void> {
    const schedule = (waitMs: number): Promise<void> =>
      this.connectionsRepository.update(connection, { [step.dueAt]: new Date(Date.now() + waitMs) });
    // The next run is scheduled before the work, so that an earlier time set by an event meanwhile is not overwritten.
    await schedule(step.everyMs);
    try {
      await step.run(connection);
    } catch (error) {
      const { restMs = step.retryMs, isSelfImposed } = error instanceof RingCentralError ? error.details : {};
      await schedule(restMs);
      if (!isSelfImposed)
        await this.circuitBreaker.recordError(
          connection.carrierId,
          `${step.name} failed: ${describeError(error)}`,
        );
    }
  }
}

function isDue(connection: DecryptedConnection, { dueAt }: MaintenanceStep): boolean {
  const hasCome = (time: Date | null): boolean => time !== null && time.getTime() <= Date.now();
  const { carrier, pausedUntil, tokens, byOauth } = connection;
  if ((pausedUntil && !hasCome(pausedUntil)) || (byOauth && !tokens)) return false;
  return hasCome(connection[dueAt]) && (carrier.isActive || dueAt === 'tokensDueAt');
}
