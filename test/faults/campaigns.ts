import { setTimeout as sleep } from 'node:timers/promises';
import { eventually } from '../harness/index.js';
import { type TwilioMessage, TwilioSimulator } from '../simulators/twilio.js';

export const CAMPAIGN_SENDER = '+15550003333';
/** How long after taking a text the carrier reports it delivered. The first is before its reply to the send. */
const RECEIPT_DELAYS_MS = [0, 5, 50, 300];

/**
 * Bulk sends through an HTTP carrier. Its receipts are stored by an API process while a worker stores send results
 * of the same batch, so the two contend for that batch's row and for the same usage counts.
 */
export class Campaigns {
  readonly twilio = new TwilioSimulator();
  /** The texts of every batch that was accepted. */
  readonly bodies: string[] = [];
  /** Answers, to a list or to a receipt, that are neither a success nor a 503. */
  readonly surprises: string[] = [];
  private count = 0;

  constructor() {
    this.twilio.beforeReply = (message) => {
      const delayMs = RECEIPT_DELAYS_MS[this.twilio.messages.length % RECEIPT_DELAYS_MS.length];
      void sleep(delayMs).then(() => this.report(message));
    };
  }

  /** Every text that the carrier got, in order. */
  get submits() {
    return this.twilio.messages.map(({ body }) => body);
  }

  /** Repeats the request under one Idempotency-Key until it is answered. */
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
        body: JSON.stringify({ from: CAMPAIGN_SENDER, to }),
      });
      expect(await this.statusOf(reply)).toBe(202);
    }, 120_000);
    this.bodies.push(...to.map(({ text }) => text));
  }

  /** A receipt that finds no API process is lost, as it is at Twilio, and must be fetched from the message list. */
  private async report(message: TwilioMessage) {
    const reply = await this.twilio.report(message, 'delivered').catch(() => undefined);
    if (reply) await this.statusOf(reply);
  }

  private async statusOf(reply: Response) {
    const text = await reply.text().catch(() => '');
    if (!reply.ok && reply.status !== 503) this.surprises.push(`${reply.status} ${text}`);
    return reply.status;
  }
}
