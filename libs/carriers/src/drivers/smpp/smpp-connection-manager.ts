import { once } from 'node:events';
import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable, Logger } from '@nestjs/common';
import { DatabaseSession, type HeldLock, LaneProcessor, OutageLogger, PeriodicTask, SECOND } from '#platform';
import { CarrierCircuitBreaker } from '../../carrier-circuit-breaker.js';
import { CarrierDriverRegistry } from '../../carrier-driver-registry.js';
import { SmppBinder } from './smpp-binder.js';
import { SmppCarrierConnection } from './smpp-carrier-connection.js';
import { SmppCarriersRepository } from './smpp-carriers.repository.js';
import type { SmppCarrier, SmppConfig } from './smpp-config.js';

/** How long the messages in progress have to get their replies before their bind is closed. */
const DRAIN_MS = 5 * SECOND;
/**
 * The longest that a lost bind opens the circuit breaker for. It is short because the bind may return sooner than
 * planned, and the breaker cannot be closed early.
 */
const LONGEST_REST_MS = 5 * SECOND;

/** How often a worker looks for carriers that no worker has bound. */
export const CLAIM_EVERY_MS = 400;

/** The name of both a carrier's lock and its queue. */
export const bindName = (carrierId: string): string => `smpp-${carrierId}`;

interface HeldConnection {
  readonly connection: SmppCarrierConnection;
  /** Abort this to close the connection and give up the carrier's lock. `released` resolves when that is done. */
  readonly stopping: AbortController;
  readonly released: Promise<void>;
}

/**
 * Makes sure that exactly one worker is bound to each active SMPP carrier. Every worker tries to take each carrier's
 * database lock. The one that gets it binds, and serves that carrier's queue. A worker that dies loses its locks, and
 * the next one to try takes over.
 */
@Injectable()
export class SmppConnectionManager {
  private readonly logger = new Logger('SmppCarrier');
  private readonly outage = new OutageLogger(this.logger, "Noting an SMPP carrier's health");
  private readonly held = new Map<string, HeldConnection>();
  /** The carriers that have bound again, and whose circuit breaker may not have closed yet. */
  private readonly recovering = new Set<string>();
  private running = false;

  constructor(
    private readonly smppCarriers: SmppCarriersRepository,
    private readonly databaseSession: DatabaseSession,
    private readonly laneProcessor: LaneProcessor,
    private readonly drivers: CarrierDriverRegistry,
    private readonly circuitBreaker: CarrierCircuitBreaker,
    private readonly binder: SmppBinder,
  ) {}

  start(): void {
    this.running = true;
  }

  async stop(): Promise<void> {
    this.running = false;
    for (const { stopping } of this.held.values()) stopping.abort();
    await Promise.all([...this.held.values()].map(({ released }) => released));
  }

  /** Returns the carrier's connection if this process holds it. */
  findConnection(carrierId: string): SmppCarrierConnection | undefined {
    return this.held.get(carrierId)?.connection;
  }

  /** Lets go of carriers that were edited, disabled or deleted, and claims those that no worker holds. */
  @PeriodicTask({ name: 'Binding to SMPP carriers', everyMs: CLAIM_EVERY_MS })
  async claimCarriers(): Promise<void> {
    const carriers = await this.smppCarriers.findActive();
    const configs = new Map(carriers.map(({ id, sealedConfig }) => [id, sealedConfig]));
    for (const [id, { connection, stopping }] of this.held) {
      if (configs.get(id) !== connection.carrier.sealedConfig) stopping.abort();
    }
    for (const { id, failures } of carriers) {
      if (!this.held.has(id)) await this.tryToClaim(id);
      else if (failures === 0) this.recovering.delete(id);
      else if (this.recovering.has(id)) await this.circuitBreaker.recordRecovery(id);
    }
  }

  private async tryToClaim(id: string): Promise<void> {
    const lock = await this.databaseSession.tryLock(bindName(id));
    if (!lock) return;
    try {
      const carrier = await this.drivers.loadCarrier<SmppConfig>(id);
      if (!carrier || !this.running || lock.lost.aborted) return;
      const connection = this.connect(carrier);
      const stopping = new AbortController();
      this.held.set(id, {
        connection,
        stopping,
        released: this.serveUntilStopped(connection, lock, stopping),
      });
    } finally {
      if (!this.held.has(id)) await lock.release();
    }
  }

  private connect(carrier: SmppCarrier): SmppCarrierConnection {
    const { id: carrierId } = carrier;
    return new SmppCarrierConnection(carrier, this.binder, {
      onBound: () => {
        this.logger.log({ msg: 'Bound', carrierId });
        this.recovering.add(carrierId);
      },
      onDown: (error, retryInMs) => {
        this.logger.warn({ msg: error, carrierId, retryInMs });
        this.recovering.delete(carrierId);
        const restMs = Math.min(retryInMs, LONGEST_REST_MS);
        this.circuitBreaker.recordFailure(carrierId, error, restMs).catch(this.outage.logFailure);
      },
      onDegraded: (error, retryInMs) => {
        this.logger.warn({ msg: error, carrierId, retryInMs });
        this.circuitBreaker.recordError(carrierId, error).catch(this.outage.logFailure);
      },
    });
  }

  /** Serves the carrier's queue until `stopping` aborts or the lock is lost. It then drains, unbinds and unlocks. */
  private async serveUntilStopped(
    connection: SmppCarrierConnection,
    lock: HeldLock,
    stopping: AbortController,
  ): Promise<void> {
    const { id } = connection.carrier;
    const stopServing = this.laneProcessor.consumeQueue(bindName(id), 1);
    lock.lost.addEventListener('abort', () => stopping.abort());
    await once(stopping.signal, 'abort');

    const drained = stopServing();
    // The wait ends at once if the lock is lost, because another worker may then bind.
    const timeout = sleep(DRAIN_MS, undefined, { signal: lock.lost }).catch(() => undefined);
    await Promise.race([drained, timeout]);
    await connection.close();
    await drained;
    this.held.delete(id);
    this.recovering.delete(id);
    await lock.release();
  }
}
