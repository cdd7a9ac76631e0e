import { Injectable } from '@nestjs/common';
import type { MessageEvent } from '#messages';
import type { OutboundReply } from '#platform';
import type { FormatSettings, MessageWebhook, ReadAnswer, WebhookFormat, WebhookRequest } from '#webhooks';
import { uuidOf } from '../plain-http/message-uuid.js';
import { toBinaryString } from '../plain-http/request-parameters.js';
import {
  outcomeOf,
  outcomeOfWebhook,
  receiptFieldsOf,
  refusalStatusOf,
  type SmppOutcome,
} from '../plain-http/smpp-outcome.js';
import { type EscapeValues, fillEscapeCodes, formatKannelTime } from './fill-escape-codes.js';
import { kannelOriginOf } from './kannel-origin.js';
import { readKannelReply } from './read-kannel-reply.js';

/** The bits of `dlr-mask`, which are also the values of `%d`. Postern has no event for 4, "on its way". */
const EVENTS: Readonly<Record<SmppOutcome, number>> = {
  delivered: 1,
  undelivered: 2,
  accepted: 8,
  refused: 16,
};

/** The name that Kannel gives the service which takes every inbound message. */
const DEFAULT_SERVICE = 'default';

/** Kannel's calls to a `dlr-url`, `get-url` or `post-url`: a URL with `%` codes, whose answer may be a reply. */
@Injectable()
export class KannelWebhookFormat implements WebhookFormat {
  readonly name = 'kannel';

  reportsStatus(event: MessageEvent): boolean {
    const outcome = outcomeOf(event.status, event.wasSent);
    // As in Kannel, whoever asks to hear of failed deliveries hears of refusals too.
    const bits = outcome === 'refused' ? EVENTS.refused | EVENTS.undelivered : EVENTS[outcome];
    return ((kannelOriginOf(event)?.mask ?? 0) & bits) !== 0;
  }

  encode(webhook: MessageWebhook, { method }: FormatSettings): WebhookRequest {
    const values = webhook.status === 'received' ? inboundValues(webhook) : receiptValues(webhook);
    const url = fillEscapeCodes(webhook.url, values);
    return method === 'POST'
      ? { method, url, headers: postHeaders(values), body: values.text }
      : { method: 'GET', url };
  }

  readAnswer({ status, headers, bytes }: OutboundReply): ReadAnswer {
    return readKannelReply(status, headers['content-type'], bytes);
  }
}

function inboundValues({ at, message }: MessageWebhook): EscapeValues {
  return {
    uuid: uuidOf(message.id),
    handset: message.from,
    ours: message.to,
    text: message.body,
    at,
    smsc: message.carrierId ?? '',
    carrierRef: message.carrierRef ?? '',
    service: DEFAULT_SERVICE,
    account: '',
  };
}

function receiptValues(webhook: MessageWebhook): EscapeValues {
  const { at, message } = webhook;
  const origin = kannelOriginOf(message);
  const outcome = outcomeOfWebhook(webhook);
  return {
    uuid: uuidOf(message.id),
    handset: origin?.to ?? message.to,
    ours: origin?.from ?? message.from,
    // Most URLs ask only for the event, and building this text would cost more than all the rest.
    get text() {
      return describeOutcome(outcome, webhook);
    },
    at,
    event: EVENTS[outcome],
    smsc: origin?.smsc ?? message.carrierId ?? '',
    carrierRef: message.carrierRef ?? '',
    service: origin?.user ?? '',
    account: origin?.account ?? '',
  };
}

function describeOutcome(outcome: SmppOutcome, webhook: MessageWebhook): string {
  const { carrierRef, error, errorCode } = webhook.message;
  if (outcome === 'accepted') return 'ACK/';
  if (outcome === 'refused') {
    const status = refusalStatusOf(errorCode).toString(16).padStart(8, '0');
    return `NACK/0x${status}/${error ?? 'The message was canceled'}`;
  }
  const { delivered, submitDate, doneDate, state, error: err } = receiptFieldsOf(webhook);
  return (
    `id:${carrierRef ?? ''} sub:001 dlvrd:${delivered} submit date:${submitDate} done date:${doneDate} ` +
    `stat:${state} err:${err} text:`
  );
}

function postHeaders({ handset, ours, at, smsc, service }: EscapeValues): Record<string, string> {
  return {
    'content-type': 'text/plain; charset="UTF-8"',
    'x-kannel-from': toHeaderValue(handset),
    'x-kannel-to': toHeaderValue(ours),
    'x-kannel-time': formatKannelTime(at),
    'x-kannel-smsc': smsc,
    'x-kannel-service': service,
    'x-kannel-coding': '0',
  };
}

/** A carrier may pass on a sender's name with any character in it, and a header cannot hold them all. */
function toHeaderValue(address: string): string {
  return toBinaryString(address.replace(/\p{Cc}/gu, ' '));
}
