import { Injectable } from '@nestjs/common';
import type { MessageEvent, MessageFacts } from '#messages';
import type { OutboundReply } from '#platform';
import { CommandStatus, encodeGsm, encodeUcs2, measureText, statusName } from '#smpp';
import type { FormatSettings, MessageWebhook, WebhookFormat, WebhookRequest } from '#webhooks';
import { uuidOf } from '../plain-http/message-uuid.js';
import { formEncode } from '../plain-http/request-parameters.js';
import { outcomeOf, outcomeOfWebhook, receiptFieldsOf, refusalStatusOf } from '../plain-http/smpp-outcome.js';
import { DlrLevel, jasminOriginOf } from './jasmin-origin.js';

const ACKNOWLEDGEMENT = 'ACK/Jasmin';

type FormFields = Readonly<Record<string, string | Buffer>>;

/** Jasmin's receipts and inbound messages: forms that the receiver must acknowledge with `ACK/Jasmin`. */
@Injectable()
export class JasminWebhookFormat implements WebhookFormat {
  readonly name = 'jasmin';

  reportsStatus(event: MessageEvent): boolean {
    const outcome = outcomeOf(event.status, event.wasSent);
    // Jasmin tells level 2 nothing of a refusal, which would leave the client waiting for a receipt for ever.
    if (outcome === 'refused') return true;
    const level = outcome === 'accepted' ? DlrLevel.carrier : DlrLevel.handset;
    return ((jasminOriginOf(event)?.level ?? 0) & level) !== 0;
  }

  encode(webhook: MessageWebhook, { method }: FormatSettings): WebhookRequest {
    const { status, message } = webhook;
    const form = Object.entries(status === 'received' ? inboundFields(message) : receiptFields(webhook))
      .map(([name, value]) => `${name}=${formEncode(value)}`)
      .join('&');
    if ((method ?? jasminOriginOf(message)?.method) !== 'GET') {
      const headers = { 'content-type': 'application/x-www-form-urlencoded' };
      return { method: 'POST', url: webhook.url, headers, body: form };
    }
    const url = new URL(webhook.url);
    url.search = url.search ? `${url.search}&${form}` : form;
    return { method: 'GET', url: url.href };
  }

  findFailure({ status, statusText, body }: OutboundReply): string | undefined {
    if (status >= 400) return statusText || `Status ${status}`;
    return body.trim() === ACKNOWLEDGEMENT ? undefined : `The answer is not ${ACKNOWLEDGEMENT}`;
  }
}

/**
 * Jasmin passes on the bytes that came from the network, in `content` and again as hex in `binary`. Here `coding` is a
 * digit, as Jasmin's documentation says and as RapidPro reads it, where Jasmin's own code sends a raw byte.
 */
function inboundFields({ id, from, to, body, carrierId }: MessageFacts): FormFields {
  const isGsm = measureText(body).encoding === 'GSM-7';
  const bytes = isGsm ? encodeGsm(body) : encodeUcs2(body);
  return {
    id: uuidOf(id),
    from: from.replace(/^\+/, ''),
    to: to.replace(/^\+/, ''),
    'origin-connector': carrierId ?? '',
    coding: isGsm ? '0' : '8',
    content: bytes,
    binary: bytes.toString('hex'),
  };
}

function receiptFields(webhook: MessageWebhook): FormFields {
  const { message } = webhook;
  const outcome = outcomeOfWebhook(webhook);
  const common = { id: uuidOf(message.id), connector: message.carrierId ?? '' };
  const wantsCarriersAnswer = jasminOriginOf(message)?.level !== DlrLevel.handset;
  if (outcome === 'accepted' || (outcome === 'refused' && wantsCarriersAnswer)) {
    const status = outcome === 'accepted' ? CommandStatus.ESME_ROK : refusalStatusOf(message.errorCode);
    return { ...common, level: String(DlrLevel.carrier), message_status: nameOfStatus(status) };
  }
  const { state, delivered, error, submitDate, doneDate } = receiptFieldsOf(webhook);
  return {
    ...common,
    level: String(DlrLevel.handset),
    message_status: state,
    id_smsc: message.carrierRef ?? '',
    sub: '001',
    dlvrd: delivered,
    err: error,
    subdate: submitDate,
    donedate: doneDate,
    text: '',
  };
}

/** Clients know a level 1 status by its `ESME_`, so a carrier's own number, which has no name, gets the general one. */
function nameOfStatus(status: number): string {
  const name = statusName(status);
  return name.startsWith('ESME_') ? name : statusName(CommandStatus.ESME_RSUBMITFAIL);
}
