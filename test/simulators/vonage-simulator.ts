import { createHash, createHmac, randomBytes, randomInt, randomUUID } from 'node:crypto';
import type { Request } from 'express';
import { basicCredentials, type Reply } from './scripted-api.js';
import {
  type Callback,
  FORM,
  type HandsetMessage,
  JSON_BODY,
  measure,
  type SentMessage,
  VendorSimulator,
} from './vendor-simulator.js';

export interface VonageMessage extends SentMessage {
  /** The id of each part that was accepted. `id` is the first. */
  partIds: string[];
}

const toReply = (messages: object[]): Reply => ({
  status: 200,
  body: { 'message-count': String(messages.length), messages },
});
const refusedPart = (status: number, text = 'Refused') => ({ status: String(status), 'error-text': text });

/** Vonage refuses a message inside a 200. */
export const vonageError = (status: number, text?: string) => toReply([refusedPart(status, text)]);

/** Simulates one Vonage account that is set to use the SMS API. */
export class VonageSimulator extends VendorSimulator<VonageMessage> {
  readonly apiKey = randomBytes(4).toString('hex');
  readonly apiSecret = randomBytes(8).toString('hex');
  /** Set it to undefined for an account whose callbacks are not signed. */
  signatureSecret: string | undefined = randomBytes(16).toString('hex');
  signatureMethod = 'md5hash';
  /** How the account is set to make its callbacks. */
  format: 'query' | 'form' | 'json' = 'form';
  /** The statuses for the parts of the next message. A part with none is accepted. */
  partStatuses: number[] = [];

  constructor() {
    super();
    this.route('send', 'post', '/sms/json', (request) => this.send(request));
    this.route('account', 'get', '/account/get-balance', (request) =>
      this.isOwner(request)
        ? { status: 200, body: { value: 10.28, autoReload: false } }
        : { status: 401, body: { 'error-code': '401', 'error-code-label': 'authentication failed' } },
    );
  }

  /** The `config` of a carrier that uses this account. */
  get config() {
    const { apiKey, apiSecret, signatureSecret, signatureMethod } = this;
    return { apiKey, apiSecret, signatureSecret, signatureMethod, baseUrl: this.url };
  }

  /** Returns one delivery receipt for each part. A receipt's `to` is the sender of the message. */
  receipts({ partIds, from, to, callbackUrl, request }: VonageMessage, status: string, code = 0): Callback[] {
    const fields = { msisdn: to, to: from, status, 'err-code': String(code), 'network-code': '310260' };
    const ours = request['client-ref'] ? { 'client-ref': String(request['client-ref']) } : {};
    return partIds.map((messageId) => this.sign(callbackUrl!, { ...fields, ...ours, messageId }));
  }

  /** Returns one callback for each part. `reference` is the number by which the handset ties its parts together. */
  inbound(url: string, text: HandsetMessage, reference = randomInt(256)): Callback[] {
    const { id = randomUUID(), from, to, body, receivedAt } = text;
    const { isGsm, parts } = measure(body);
    const fields = {
      msisdn: from.replace('+', ''),
      to: to.replace('+', ''),
      type: isGsm ? 'text' : 'unicode',
    };
    const placeOf = (index: number) => ({
      concat: 'true',
      'concat-ref': String(reference),
      'concat-total': String(parts.length),
      'concat-part': String(index + 1),
    });
    return parts.map((part, index) =>
      this.sign(
        url,
        { ...fields, messageId: `${id}-${index}`, text: part, ...(parts[1] && placeOf(index)) },
        receivedAt,
      ),
    );
  }

  sign(url: string, given: Record<string, string>, at = new Date()): Callback {
    const fields: Record<string, string> = {
      ...given,
      'api-key': this.apiKey,
      'message-timestamp': at.toISOString().slice(0, 19).replace('T', ' '),
    };
    if (this.signatureSecret) {
      Object.assign(fields, { timestamp: String(Math.floor(at.getTime() / 1000)), nonce: randomUUID() });
      let signed = '';
      for (const name of Object.keys(fields).sort())
        signed += `&${name}=${fields[name].replace(/[&=]/g, '_')}`;
      fields.sig =
        this.signatureMethod === 'md5hash'
          ? createHash('md5')
              .update(signed + this.signatureSecret)
              .digest('hex')
          : createHmac(this.signatureMethod, this.signatureSecret).update(signed).digest('hex').toUpperCase();
    }
    const form = String(new URLSearchParams(fields));
    return {
      query: { url: `${url}?${form}`, headers: {} },
      form: { url, headers: FORM, body: form },
      json: { url, headers: JSON_BODY, body: JSON.stringify(fields) },
    }[this.format];
  }

  private async send(request: Request): Promise<Reply> {
    const { from, to, text, type = 'text', ttl, callback } = request.body;
    if (!this.isOwner(request)) return vonageError(4, 'Bad Credentials');
    if (!from || !to || !text) return vonageError(2, 'Missing param');
    if (!/^\d{7,15}$/.test(to)) return vonageError(3, 'to address is not numeric');
    if (!/^(\d{1,15}|[\w ]{1,11})$/.test(from)) return vonageError(15, 'Illegal Sender Address - rejected');
    if (ttl < 20_000 || ttl > 604_800_000) return vonageError(3, 'Invalid TTL');
    if (request.body['client-ref']?.length > 40) return vonageError(3, 'client-ref is too long');

    // Vonage does not detect the alphabet: in a `text`, whatever GSM lacks becomes a question mark.
    const isWhole = type === 'unicode' || measure(text).isGsm;
    const body = isWhole ? text : [...text].map((each) => (measure(each).isGsm ? each : '?')).join('');
    const statuses = this.partStatuses.splice(0);
    const entries = measure(body).parts.map((_, index) =>
      statuses[index]
        ? refusedPart(statuses[index])
        : { status: '0', to, 'message-id': randomBytes(8).toString('hex').toUpperCase(), network: '310260' },
    );
    const partIds = entries.flatMap((entry) => ('message-id' in entry ? entry['message-id'] : []));
    if (partIds.length > 0)
      await this.accept({
        id: partIds[0],
        partIds,
        from,
        to,
        body,
        callbackUrl: callback,
        request: request.body,
      });
    return toReply(entries);
  }

  /** The credentials come in a header, or as parameters. */
  protected isOwner(request: Request) {
    const { api_key: key, api_secret: secret } = { ...request.query, ...request.body };
    return [basicCredentials(request), `${key}:${secret}`].includes(`${this.apiKey}:${this.apiSecret}`);
  }
}
