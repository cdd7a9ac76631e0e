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
import { type ConnectionReport, SmppCarrierConnection } from './smpp-carrier-connection.js';
import type { SmppCarrier } from './smpp-config.js';
import { bindName, SmppConnectionManager } from './smpp-connection-manager.js';
import { hostsOf } from './smpp-hosts.js';

const REPEAT_REQUEST_MS = 250;
/** This is long enough for this process's own worker to let go of a carrier that was just edited. */
const HANDOVER_MS = SECOND;
/** How much longer a test may take than its attempts to bind. */
const TEST_MARGIN_MS = 5 * SECOND;
const MAX_RESULT_LENGTH = 500;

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
  async check(carrier: SmppCarrier): Promise<ConnectionReport> {
    const unaided = this.databaseSession.canListen ? undefined : await this.tryCheckUnaided(carrier);
    if (unaided) return unaided;
    this.databaseSession.assertCanListen('Testing a bind that another process holds');
    await this.bindTests.listenForResults((result) => this.awaitingResult.get(result.id)?.(result));
    const request = { id: randomUUID(), carrierId: carrier.id, configHash: sha256(carrier.sealedConfig) };
    const resultReceived = new Promise<BindTestResult>((resolve) =>
      this.awaitingResult.set(request.id, resolve),
    );
    const timeoutMs = hostsOf(carrier.config).length * BIND_TIMEOUT_MS + TEST_MARGIN_MS;
    try {
      for (const giveUpAt = Date.now() + timeoutMs; Date.now() < giveUpAt;) {
        const report = await this.tryCheckLocally(carrier);
        if (report) return report;
        await this.bindTests.publishRequest(request);
        const result = await Promise.race([resultReceived, sleep(REPEAT_REQUEST_MS)]);
        if (result?.error) throw new Error(result.error);
        if (result) return { warning: result.warning };
      }
      throw new Error('The carrier, or the worker that holds its bind, did not answer in time');
    } finally {
      this.awaitingResult.delete(request.id);
    }
  }

  /** Tests the carrier without asking another process. Returns undefined if another process holds its binds. */
  private async tryCheckUnaided(carrier: SmppCarrier): Promise<ConnectionReport | undefined> {
    for (const giveUpAt = Date.now() + HANDOVER_MS; Date.now() < giveUpAt;) {
      const own = this.connections.findConnection(carrier.id);
      if (own?.carrier.sealedConfig === carrier.sealedConfig) return own.check();
      const report = await this.tryCheckLocally(carrier);
      if (report) return report;
      await sleep(REPEAT_REQUEST_MS);
    }
    return undefined;
  }

  /** Tests the carrier from this process. Returns undefined, having done nothing, if a worker holds its binds. */
  private async tryCheckLocally(carrier: SmppCarrier): Promise<ConnectionReport | undefined> {
    const lock = await this.databaseSession.tryLock(bindName(carrier.id));
    if (!lock) return undefined;
    const connection = new SmppCarrierConnection(carrier, this.binder);
    try {
      return await connection.check();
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
    const result = await connection.check().then(
      ({ warning }) => ({ warning: warning?.slice(0, MAX_RESULT_LENGTH) }),
      (error: unknown) => ({ error: describeError(error).slice(0, MAX_RESULT_LENGTH) }),
    );
    await this.bindTests.publishResult({ id, ...result }).finally(() => this.inProgress.delete(id));
  }
}
