import { setTimeout as sleep } from 'node:timers/promises';
import { TEXT } from '../harness/index.js';

const SENDERS = 16;
const PAUSE_MS = 100;
/** No carrier has this number, so its messages fail and are refunded. */
const UNKNOWN_SENDER = '+15550009999';

export interface AcceptedMessage {
  messageId: string;
  body: string;
  /** This is false for a message from `UNKNOWN_SENDER`, which must never reach a carrier. */
  isRouted: boolean;
}

/**
 * A steady load of single sends. Sixteen callers send numbered messages until they are stopped, and keep their own
 * record of the answers.
 */
export class SingleSendLoad {
  readonly accepted: AcceptedMessage[] = [];
  /** The bodies of messages whose request got no answer, or a 503. Each may or may not have been stored. */
  readonly unanswered = new Set<string>();
  /** The answers that were neither 202 nor 503. */
  readonly unexpectedReplies: string[] = [];
  /** Why the latest request that was not accepted failed, for a test that must explain why nothing was sent. */
  lastFailure?: unknown;
  private count = 0;
  private running = true;
  private readonly senders: Promise<void>[];

  constructor(
    private readonly urls: string[],
    private readonly apiKey: string,
  ) {
    this.senders = Array.from({ length: SENDERS }, () => this.keepSending());
  }

  async stop() {
    this.running = false;
    await Promise.all(this.senders);
  }

  /**
   * Two messages in three carry an Idempotency-Key, and are repeated at each API process in turn until one accepts
   * them.
   */
  private async keepSending() {
    while (this.running) {
      const number = this.count++;
      const text = { body: `Text ${number}`, isRouted: number % 50 !== 7 };
      const repeats = number % 3 !== 0;
      let messageId: string | undefined;
      for (let turn = number; !messageId && (turn === number || (repeats && this.running)); turn++) {
        messageId = await this.post(this.urls[turn % this.urls.length], text, repeats);
        await sleep(PAUSE_MS);
      }
      if (messageId) this.accepted.push({ messageId, ...text });
      else this.unanswered.add(text.body);
    }
  }

  private async post(url: string, { body, isRouted }: Omit<AcceptedMessage, 'messageId'>, repeats: boolean) {
    try {
      const reply = await fetch(`${url}/v1/sms/send`, {
        method: 'POST',
        headers: {
          Authorization: `Bearer ${this.apiKey}`,
          'Content-Type': 'application/json',
          ...(repeats && { 'Idempotency-Key': body }),
        },
        body: JSON.stringify({ ...TEXT, body, ...(!isRouted && { from: UNKNOWN_SENDER }) }),
        signal: AbortSignal.timeout(30_000),
      });
      const answer = await reply.text();
      if (reply.status === 202) return JSON.parse(answer).messageId as string;
      this.lastFailure = `${reply.status} ${answer}`;
      if (reply.status !== 503) this.unexpectedReplies.push(`${reply.status} ${answer}`);
    } catch (error) {
      this.lastFailure = String((error as Error).cause ?? error);
      if ((error as Error).name === 'TimeoutError') this.unexpectedReplies.push(`${url} hung`);
    }
    return undefined;
  }
}
