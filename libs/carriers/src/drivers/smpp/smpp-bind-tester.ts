import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable, Logger } from '@nestjs/common';
import { DatabaseSession, describeError, OutageLogger, SECOND, sha256 } from '#platform';
import {
  type BindTestRequest,
  type BindTestResult,
  SmppBindTestsRepository,
} from './smpp-bind-tests.repository.js';
import { BIND_TIMEOUT_MS, SmppBinder } from './smpp-binder.js';
import { SmppCarrierConnection } from './smpp-carrier-connection.js';
import type { SmppCarrier } from './smpp-config.js';
import { bindName, SmppConnectionManager } from './smpp-connection-manager.js';

const REPEAT_REQUEST_MS = 250;
/** This is long enough for this process's own worker to let go of a carrier that was just edited. */
const HANDOVER_MS = SECOND;
const TEST_TIMEOUT_MS = BIND_TIMEOUT_MS + 5 * SECOND;

/**
 * Tests an SMPP carrier without making more binds than it is configured for, since carriers limit them. If a worker
 * holds the carrier's binds, that worker is asked to test them, through the database. If none does, this process takes
 * the carrier's lock and binds for a moment.
 */
@Injectable()
export class SmppBindTester {
  private readonly outage = new OutageLogger(new Logger('SmppCarrier'), 'Answering the test of a carrier');
  /** The tests that this process has asked for, by their ids. */
  private readonly awaitingResult = new Map<string, (result: BindTestResult) => void>();
  /** The ids of the tests that this worker is running. A request is repeated until it is answered, but runs once. */
  private readonly inProgress = new Set<string>();

  constructor(
    private readonly bindTests: SmppBindTestsRepository,
    private readonly databaseSession: DatabaseSession,
    private readonly connections: SmppConnectionManager,
    private readonly binder: SmppBinder,
  ) {}

  /** Makes this worker answer the tests that are asked of the binds that it holds. */
  start(): void {
    if (!this.databaseSession.canListen) return;
    this.bindTests
      .listenForRequests((request) => void this.handleRequest(request).catch(this.outage.logFailure))
      .catch(this.outage.logFailure);
  }

  /** Resolves if the carrier is bound and answers, and otherwise throws an error that names the cause. */
  async check(carrier: SmppCarrier): Promise<void> {
    if (!this.databaseSession.canListen && (await this.tryCheckUnaided(carrier))) return;
    this.databaseSession.assertCanListen('Testing a bind that another process holds');
    await this.bindTests.listenForResults((result) => this.awaitingResult.get(result.id)?.(result));
    const request = { id: randomUUID(), carrierId: carrier.id, configHash: sha256(carrier.sealedConfig) };
    const resultReceived = new Promise<BindTestResult>((resolve) =>
      this.awaitingResult.set(request.id, resolve),
    );
    try {
      for (const giveUpAt = Date.now() + TEST_TIMEOUT_MS; Date.now() < giveUpAt;) {
        if (await this.tryCheckLocally(carrier)) return;
        await this.bindTests.publishRequest(request);
        const result = await Promise.race([resultReceived, sleep(REPEAT_REQUEST_MS)]);
        if (result?.error) throw new Error(result.error);
        if (result) return;
      }
      throw new Error('The carrier, or the worker that holds its bind, did not answer in time');
    } finally {
      this.awaitingResult.delete(request.id);
    }
  }

  /** Tests the carrier without asking another process. Returns false if another process holds its binds. */
  private async tryCheckUnaided(carrier: SmppCarrier): Promise<boolean> {
    for (const giveUpAt = Date.now() + HANDOVER_MS; Date.now() < giveUpAt;) {
      const own = this.connections.findConnection(carrier.id);
      if (own?.carrier.sealedConfig === carrier.sealedConfig) return own.check().then(() => true);
      if (await this.tryCheckLocally(carrier)) return true;
      await sleep(REPEAT_REQUEST_MS);
    }
    return false;
  }

  /** Tests the carrier from this process. Returns false, having done nothing, if a worker holds its binds. */
  private async tryCheckLocally(carrier: SmppCarrier): Promise<boolean> {
    const lock = await this.databaseSession.tryLock(bindName(carrier.id));
    if (!lock) return false;
    const connection = new SmppCarrierConnection(carrier, this.binder);
    try {
      await connection.check();
      return true;
    } finally {
      await connection.close();
      await lock.release();
    }
  }

  private async handleRequest({ id, carrierId, configHash }: BindTestRequest): Promise<void> {
    const connection = this.connections.findConnection(carrierId);
    if (!connection || sha256(connection.carrier.sealedConfig) !== configHash || this.inProgress.has(id))
      return;
    this.inProgress.add(id);
    const error = await connection.check().then(() => undefined, describeError);
    await this.bindTests
      .publishResult({ id, error: error?.slice(0, 500) })
      .finally(() => this.inProgress.delete(id));
  }
}
