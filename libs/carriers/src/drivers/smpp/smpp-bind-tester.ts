import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable, Logger } from '@nestjs/common';
import { DatabaseService, DatabaseSession, describeError, OutageLogger, SECOND, sha256 } from '#platform';
import { BIND_TIMEOUT_MS, SmppBinder } from './smpp-binder.js';
import { SmppCarrierConnection } from './smpp-carrier-connection.js';
import type { SmppCarrier } from './smpp-config.js';
import { bindName, SmppConnectionManager } from './smpp-connection-manager.js';

const REQUEST_CHANNEL = 'smpp_bind_questions';
const RESULT_CHANNEL = 'smpp_bind_answers';
const REPEAT_REQUEST_MS = 250;
const TEST_TIMEOUT_MS = BIND_TIMEOUT_MS + 5 * SECOND;

interface BindTestRequest {
  readonly id: string;
  readonly carrierId: string;
  /** A worker that still has older settings must not answer. */
  readonly configHash: string;
}

interface BindTestResult {
  readonly id: string;
  readonly error?: string;
}

/**
 * Tests a carrier with no more binds than it is configured for. If a worker holds its binds, that worker is
 * asked, through the database; if none does, this process takes the lock and binds for a moment.
 */
@Injectable()
export class SmppBindTester {
  private readonly outage = new OutageLogger(new Logger('SmppCarrier'), 'Answering the test of a carrier');
  private readonly awaitingResult = new Map<string, (result: BindTestResult) => void>();
  private readonly inProgress = new Set<string>();

  constructor(
    private readonly database: DatabaseService,
    private readonly databaseSession: DatabaseSession,
    private readonly connections: SmppConnectionManager,
    private readonly binder: SmppBinder,
  ) {}

  start(): void {
    const onRequest = (payload: string): void =>
      void this.handleRequest(JSON.parse(payload) as BindTestRequest).catch(this.outage.failed);
    this.databaseSession.listen(REQUEST_CHANNEL, onRequest).catch(this.outage.failed);
  }

  stop(): Promise<void> {
    return Promise.resolve();
  }

  async check(carrier: SmppCarrier): Promise<void> {
    await this.databaseSession.listen(RESULT_CHANNEL, (payload) => {
      const result = JSON.parse(payload) as BindTestResult;
      this.awaitingResult.get(result.id)?.(result);
    });
    const request = { id: randomUUID(), carrierId: carrier.id, configHash: sha256(carrier.sealedConfig) };
    const resultReceived = new Promise<BindTestResult>((resolve) =>
      this.awaitingResult.set(request.id, resolve),
    );
    try {
      for (const giveUpAt = Date.now() + TEST_TIMEOUT_MS; Date.now() < giveUpAt;) {
        if (await this.tryCheckLocally(carrier)) return;
        await this.notify(REQUEST_CHANNEL, request);
        const result = await Promise.race([resultReceived, sleep(REPEAT_REQUEST_MS)]);
        if (result?.error) throw new Error(result.error);
        if (result) return;
      }
      throw new Error('The carrier, or the worker that holds its bind, did not answer in time');
    } finally {
      this.awaitingResult.delete(request.id);
    }
  }

  /** False if a worker holds the binds. */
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
    await this.notify(RESULT_CHANNEL, { id, error: error?.slice(0, 500) }).finally(() =>
      this.inProgress.delete(id),
    );
  }

  private notify(channel: string, payload: BindTestRequest | BindTestResult): Promise<unknown> {
    return this.database.query('SELECT pg_notify($1, $2)', [channel, JSON.stringify(payload)]);
  }
}
