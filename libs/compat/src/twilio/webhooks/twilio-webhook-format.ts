import { Injectable } from '@nestjs/common';
import { twilioSignatureOf } from '#carriers';
import { type OutboundReply, Settings } from '#platform';
import type { FormatSettings, MessageWebhook, ReadAnswer, WebhookFormat, WebhookRequest } from '#webhooks';
import { decodeXml } from '../../plain-http/decode-charset.js';
import { parseContentType } from '../../plain-http/parameter-reader.js';
import { listFiles } from '../media/list-files.js';
import { mediaPathOf } from '../media/twilio-media.dto.js';
import { messageSidOf } from '../messages/message-sid.js';
import { twilioOriginOf } from '../messages/twilio-origin.js';
import { toTwilioErrorCode, toTwilioStatus } from '../messages/twilio-statuses.js';
import { API_VERSION } from '../twilio-sids.js';
import { readTwiml } from './read-twiml.js';

const NO_FORM = new URLSearchParams();

/** Twilio's status callbacks and inbound webhooks: forms that are signed with an auth token, and answered in TwiML. */
@Injectable()
export class TwilioWebhookFormat implements WebhookFormat {
  readonly name = 'twilio';

  constructor(private readonly settings: Settings) {}

  reportsStatus(): boolean {
    return true;
  }

  encode(webhook: MessageWebhook, { twilio, method }: FormatSettings): WebhookRequest {
    if (!twilio) throw new Error('The key that signs has no Twilio auth token');
    const form = toForm(webhook, twilio.accountSid, this.settings.publicUrl);
    const isGet = (method ?? twilioOriginOf(webhook.message).method) === 'GET';
    const url = new URL(webhook.url);
    if (isGet) url.search = [url.search, form.toString()].filter(Boolean).join('&');
    // The signature covers the URL as the receiver sees it, which is without credentials or a fragment.
    const signature = twilioSignatureOf(
      twilio.authToken,
      url.origin + url.pathname + url.search,
      isGet ? NO_FORM : form,
    );
    const headers = { 'x-twilio-signature': signature, 'i-twilio-idempotency-token': webhook.id };
    if (isGet) return { method: 'GET', url: url.href, headers };
    const formHeaders = { 'content-type': 'application/x-www-form-urlencoded; charset=utf-8', ...headers };
    return { method: 'POST', url: webhook.url, headers: formHeaders, body: form.toString() };
  }

  readAnswer({ headers, bytes }: OutboundReply, { url }: MessageWebhook): ReadAnswer {
    const text = decodeXml(bytes, parseContentType(headers['content-type']).charset);
    return text === undefined
      ? { replies: [], problem: 'The answer is not valid in its charset' }
      : readTwiml(text, url);
  }
}

function toForm({ status, message }: MessageWebhook, accountSid: string, publicUrl: string): URLSearchParams {
  const sid = messageSidOf(message);
  const twilioStatus = toTwilioStatus({ status, sentAt: message.sentAt });
  const form = new URLSearchParams([
    ['MessageSid', sid],
    ['SmsSid', sid],
    ['AccountSid', accountSid],
    ['From', message.from],
    ['To', message.to],
    ['SmsStatus', twilioStatus],
    ['ApiVersion', API_VERSION],
  ]);
  const { serviceSid } = twilioOriginOf(message);
  const errorCode = toTwilioErrorCode({ status, errorCode: message.errorCode });
  if (serviceSid) form.append('MessagingServiceSid', serviceSid);
  if (errorCode) form.append('ErrorCode', String(errorCode));
  if (status !== 'received') {
    form.append('MessageStatus', twilioStatus);
    return form;
  }
  form.append('SmsMessageSid', sid);
  form.append('Body', message.body);
  const files = listFiles(message);
  form.append('NumMedia', String(files.length));
  files.forEach(({ index, contentType }, place) => {
    form.append(`MediaUrl${place}`, publicUrl + mediaPathOf(accountSid, message, index));
    form.append(`MediaContentType${place}`, contentType ?? '');
  });
  form.append('NumSegments', String(message.segments));
  return form;
}
