import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable, Logger } from '@nestjs/common';
import { DatabaseService, DatabaseSession, describeError, OutageLogger, SECOND, sha256 } from '#platform';
import { BIND_TIMEOUT_MS, SmppBinder } from './dialer.js';
import { SmppCarrierConnection } from './smpp-carrier-connection.js';
import type { SmppCarrier } from './smpp-config.js';
import { bindName, SmppConnectionManager } from './smpp-connection-manager.js';

const QUESTIONS = 'smpp_bind_questions';
const ANSWERS = 'smpp_bind_answers';
const ASK_AGAIN_MS = 250;
const PATIENCE_MS = BIND_TIMEOUT_MS + 5 * SECOND;

interface Question {
  readonly id: string;
  readonly carrierId: string;
  /** A worker that still has older settings must not answer. */
  readonly configHash: string;
}

interface Answer {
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
  private readonly asking = new Map<string, (answer: Answer) => void>();
  private readonly answering = new Set<string>();

  constructor(
    private readonly database: DatabaseService,
    private readonly session: DatabaseSession,
    private readonly connections: SmppConnectionManager,
    private readonly binder: SmppBinder,
  ) {}

  start(): void {
    const onQuestion = (payload: string): void =>
      void this.answer(JSON.parse(payload) as Question).catch(this.outage.failed);
    this.session.listen(QUESTIONS, onQuestion).catch(this.outage.failed);
  }

  stop(): Promise<void> {
    return Promise.resolve();
  }

  async check(carrier: SmppCarrier): Promise<void> {
    await this.session.listen(ANSWERS, (payload) => {
      const answer = JSON.parse(payload) as Answer;
      this.asking.get(answer.id)?.(answer);
    });
    const question = { id: randomUUID(), carrierId: carrier.id, configHash: sha256(carrier.sealedConfig) };
    const answered = new Promise<Answer>((resolve) => this.asking.set(question.id, resolve));
    try {
      for (const giveUpAt = Date.now() + PATIENCE_MS; Date.now() < giveUpAt;) {
        if (await this.checkHere(carrier)) return;
        await this.notify(QUESTIONS, question);
        const answer = await Promise.race([answered, sleep(ASK_AGAIN_MS)]);
        if (answer?.error) throw new Error(answer.error);
        if (answer) return;
      }
      throw new Error('The carrier, or the worker that holds its bind, did not answer in time');
    } finally {
      this.asking.delete(question.id);
    }
  }

  /** False if a worker holds the binds. */
  private async checkHere(carrier: SmppCarrier): Promise<boolean> {
    const lock = await this.session.tryLock(bindName(carrier.id));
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

  private async answer({ id, carrierId, configHash }: Question): Promise<void> {
    const connection = this.connections.of(carrierId);
    if (!connection || sha256(connection.carrier.sealedConfig) !== configHash || this.answering.has(id))
      return;
    this.answering.add(id);
    const error = await connection.check().then(() => undefined, describeError);
    await this.notify(ANSWERS, { id, error: error?.slice(0, 500) }).finally(() => this.answering.delete(id));
  }

  private notify(channel: string, payload: Question | Answer): Promise<unknown> {
    return this.database.query('SELECT pg_notify($1, $2)', [channel, JSON.stringify(payload)]);
  }
}
