import { Injectable } from '@nestjs/common';
import type { OutboundMessage, SendOutcome } from '../../../carrier-driver.js';
import type { DeliveryReceipt } from '../../../carrier-events.js';
import type { Carrier } from '../../../carrier.entity.js';
import { RingCentralApiClient } from '../api/ringcentral-api-client.js';
import { EXTENSION } from '../api/ringcentral-http-client.js';
import { RingCentralSenderLogsRepository } from './ringcentral-sender-logs.repository.js';
import { afterParts, outcomeOfError, outcomeOfReply } from './send-outcomes.js';
import { splitText } from './split-text.js';

/** Sends a text part by part, within its user's allowance. A carrier's texts come to it one at a time. */
@Injectable()
export class RingCentralMessageSender {
  constructor(
    private readonly logs: RingCentralSenderLogsRepository,
    private readonly api: RingCentralApiClient,
  ) {}

  /** The allowance is the user's, so when one number has no room none has. */
  async heldSenders({ id, numbers }: Carrier): Promise<string[]> {
    const held = await this.logs.held(id);
    return held.length > 0 ? [...numbers, ...held] : [];
  }

  async send(carrierId: string, text: OutboundMessage): Promise<SendOutcome> {
    const key = { carrierId, number: text.from };
    const log = await this.logs.read(key);
    const parts = splitText(text.body);
    const refs = log.sentOf(text);
    const pending = parts.slice(refs.length);
    const waitMs = log.roomAt(pending.length) - Date.now();
    if (waitMs > 0) {
      await this.logs.save(key, log, Date.now() + waitMs);
      return { kind: 'deferred', waitMs };
    }

    await text.pace(text.segments);
    const receipts: DeliveryReceipt[] = [];
    for (const part of pending) {
      const outcome = await this.sendPart(carrierId, text, part);
      if (outcome.kind !== 'unavailable' && outcome.kind !== 'deferred') log.countCall();
      if (outcome.kind === 'accepted') {
        refs.push(outcome.ref);
        receipts.push(...(outcome.receipts ?? []));
        log.noteUnfinished(text, refs.length < parts.length ? refs : []);
      }
      await this.logs.save(key, log, outcome.kind === 'deferred' ? Date.now() + outcome.waitMs : undefined);
      if (outcome.kind !== 'accepted') return afterParts(outcome, refs.length, parts.length);
    }
    return { kind: 'accepted', ref: refs[0] ?? '', refs, receipts };
  }

  private sendPart(carrierId: string, { from, to }: OutboundMessage, text: string): Promise<SendOutcome> {
    const body = { from: { phoneNumber: from }, to: [{ phoneNumber: to }], text };
    return this.api
      .of({ carrierId })('POST', `${EXTENSION}/sms`, body)
      .then((reply) => outcomeOfReply(reply, from), outcomeOfError);
  }
}
