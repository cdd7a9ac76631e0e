import { setTimeout as sleep } from 'node:timers/promises';
import { eventually } from '../harness/index.js';
import { type TwilioMessage, TwilioSimulator } from '../simulators/twilio-simulator.js';

export const BULK_SENDER = '+15550003333';
/**
 * How long after accepting a message the carrier reports it delivered. With 0, the receipt comes before the reply to
 * the send.
 */
const RECEIPT_DELAYS_MS = [0, 5, 50, 300];

/**
 * Sends batches through an HTTP carrier (the Twilio simulator), and records the answers. An API process stores the
 * delivery receipts while a worker stores the send results of the same batch, so the two contend for the batch's row
 * and for the same usage counts.
 */
export class BulkSendLoad {
  readonly twilio = new TwilioSimulator();
  /** The body of every message of every accepted batch. */
  readonly bodies: string[] = [];
  /** The answers, to a bulk send or to a receipt, that were neither a success nor a 503. */
  readonly unexpectedReplies: string[] = [];
  private count = 0;

  constructor() {
    this.twilio.beforeReply = (message) => {
      const delayMs = RECEIPT_DELAYS_MS[this.twilio.messages.length % RECEIPT_DELAYS_MS.length];
      void sleep(delayMs).then(() => this.report(message));
    };
  }

  /** The body of every message that the carrier got, in order. */
  get submits() {
    return this.twilio.messages.map(({ body }) => body);
  }

  /** Sends a batch, and repeats the request under one Idempotency-Key until it is accepted. */
  async send(url: string, apiKey: string, size: number) {
    const to = Array.from({ length: size }, () => ({
      to: `+1202555${1000 + (this.count % 9000)}`,
      text: `Bulk ${this.count++}`,
    }));
    const headers = {
      Authorization: `Bearer ${apiKey}`,
      'Content-Type': 'application/json',
      'Idempotency-Key': to[0].text,
    };
    await eventually(async () => {
      const reply = await fetch(`${url}/v1/sms/bulk`, {
        method: 'POST',
        headers,
        body: JSON.stringify({ from: BULK_SENDER, to }),
      });
      expect(await this.statusOf(reply)).toBe(202);
    }, 120_000);
    this.bodies.push(...to.map(({ text }) => text));
  }

  /**
   * Posts a delivery receipt. One that finds no API process is lost, as at Twilio, and the gateway must then fetch the
   * status from the message list.
   */
  private async report(message: TwilioMessage) {
    const reply = await this.twilio.report(message, 'delivered').catch(() => undefined);
    if (reply) await this.statusOf(reply);
  }

  private async statusOf(reply: Response) {
    const text = await reply.text().catch(() => '');
    if (!reply.ok && reply.status !== 503) this.unexpectedReplies.push(`${reply.status} ${text}`);
    return reply.status;
  }
}
