import { Injectable } from '@nestjs/common';
import type { OutboundMessage, SendOutcome } from '../../../carrier-driver.js';
import type { DeliveryReceipt } from '../../../carrier-events.js';
import type { Carrier } from '../../../carrier.entity.js';
import { RingCentralApiClient } from '../api/ringcentral-api-client.js';
import { EXTENSION_PATH } from '../api/ringcentral-http-client.js';
import { RingCentralAttachmentLoader } from '../media/ringcentral-attachment-loader.js';
import { RingCentralSenderLogsService } from './ringcentral-sender-logs.service.js';
import { adjustForSentParts, outcomeOfError, outcomeOfMmsReply, outcomeOfReply } from './send-outcomes.js';
import { splitBody } from './split-body.js';

/**
 * Sends a message through RingCentral, in several calls if its body is too long for one, and within the user's rate
 * limit. The files of an MMS go with its first part. The driver gives it one message of a carrier's at a time.
 */
@Injectable()
export class RingCentralMessageSender {
  constructor(
    private readonly logs: RingCentralSenderLogsService,
    private readonly api: RingCentralApiClient,
    private readonly attachments: RingCentralAttachmentLoader,
  ) {}

  /** Returns the numbers that must wait. The rate limit is the user's, so when one number must wait, all must. */
  async heldSenders({ id, numbers }: Carrier): Promise<string[]> {
    const held = await this.logs.findHeldNumbers(id);
    return held.length > 0 ? [...numbers, ...held] : [];
  }

  async send(carrierId: string, message: OutboundMessage): Promise<SendOutcome> {
    const key = { carrierId, number: message.from };
    const log = await this.logs.read(key);
    const parts = splitBody(message.body);
    const refs = log.refsOfSentParts(message);
    const pending = parts.slice(refs.length);
    const waitMs = log.nextRoomAt(pending.length) - Date.now();
    if (waitMs > 0) {
      await this.logs.save(key, log, Date.now() + waitMs);
      return { kind: 'deferred', waitMs };
    }

    const files = refs.length === 0 ? await this.attachments.load(message) : [];
    if (!Array.isArray(files)) return files;

    await message.pace(message.segments);
    const receipts: DeliveryReceipt[] = [];
    for (const part of pending) {
      const outcome = await this.sendPart(carrierId, message, part, refs.length === 0 ? files : []);
      if (outcome.kind !== 'unavailable' && outcome.kind !== 'deferred') log.countCall();
      if (outcome.kind === 'accepted') {
        refs.push(outcome.ref);
        receipts.push(...(outcome.receipts ?? []));
        log.recordSentParts(message, refs.length < parts.length ? refs : []);
      }
      await this.logs.save(key, log, outcome.kind === 'deferred' ? Date.now() + outcome.waitMs : undefined);
      if (outcome.kind !== 'accepted') return adjustForSentParts(outcome, refs.length, parts.length);
    }
    return { kind: 'accepted', ref: refs[0] ?? '', refs, receipts };
  }

  private sendPart(
    carrierId: string,
    { from, to }: OutboundMessage,
    text: string,
    files: readonly File[],
  ): Promise<SendOutcome> {
    const body = { from: { phoneNumber: from }, to: [{ phoneNumber: to }], text: text || undefined };
    const call = this.api.forConnection({ carrierId });
    if (files.length === 0)
      return call('POST', `${EXTENSION_PATH}/sms`, body).then(
        (reply) => outcomeOfReply(reply, from),
        outcomeOfError,
      );
    return call('POST', `${EXTENSION_PATH}/mms`, toMultipart(body, files)).then(
      (reply) => outcomeOfMmsReply(reply, from),
      outcomeOfError,
    );
  }
}

/** RingCentral reads the first part as the message, and the others as its files. */
function toMultipart(body: object, files: readonly File[]): FormData {
  const form = new FormData();
  form.append('json', new File([JSON.stringify(body)], 'request.json', { type: 'application/json' }));
  for (const file of files) form.append('attachment', file);
  return form;
}
