import { generateKeyPairSync, randomBytes, randomUUID, sign } from 'node:crypto';
import type { Request } from 'express';
import { type Reply, ScriptedApiError } from './scripted-api.js';
import {
  type Callback,
  type HandsetMessage,
  JSON_BODY,
  measure,
  type SentMessage,
  VendorSimulator,
} from './vendor-simulator.js';

export const telnyxError = (status: number, code: number, detail = 'The request failed.'): Reply => ({
  status,
  body: { errors: [{ code: String(code), title: 'Error', detail }] },
});

/** Simulates one Telnyx account, whose messaging profile has smart encoding switched on. */
export class TelnyxSimulator extends VendorSimulator {
  readonly apiKey = `KEY${randomBytes(16).toString('hex')}`;
  private readonly keys = generateKeyPairSync('ed25519');

  constructor() {
    super();
    this.route('send', 'post', '/v2/messages', (request) => this.send(request));
    this.route('account', 'get', '/v2/balance', (request) => {
      this.authenticate(request);
      return { status: 200, body: { data: { record_type: 'balance', balance: '25.00', currency: 'USD' } } };
    });
  }

  /** The `config` of a carrier that uses this account. */
  get config() {
    const publicKey = Buffer.from(this.keys.publicKey.export({ format: 'jwk' }).x!, 'base64url');
    return { apiKey: this.apiKey, publicKey: publicKey.toString('base64'), baseUrl: this.url };
  }

  receipt(message: SentMessage, status: string, code?: number): Callback {
    const errors = code
      ? [{ code: String(code), title: 'Error', detail: `Not delivered: ${message.body}` }]
      : [];
    const type = status === 'sent' ? 'message.sent' : 'message.finalized';
    return this.event(message.callbackUrl!, type, { ...present(message, status), errors });
  }

  inbound(url: string, text: HandsetMessage, signedAt?: Date): Callback {
    const { id = randomUUID(), mediaUrls = [], isOptOut, receivedAt = new Date() } = text;
    const payload = {
      ...present({ ...text, id }, 'webhook_delivered'),
      direction: 'inbound',
      media: mediaUrls.map((each) => ({ url: each, content_type: 'image/png', size: null, sha256: null })),
      received_at: receivedAt.toISOString().replace('Z', '+00:00'),
      autoresponse_type: isOptOut ? 'STOP' : null,
    };
    return this.event(url, 'message.received', payload, signedAt);
  }

  event(url: string, type: string, payload: object, signedAt = new Date()): Callback {
    const data = { record_type: 'event', id: randomUUID(), event_type: type, occurred_at: signedAt, payload };
    // The spaces make sure that a verifier reads the bytes as they came, and does not write the JSON anew.
    const body = JSON.stringify({ data, meta: { attempt: 1, delivered_to: url } }, null, 2);
    const timestamp = String(Math.floor(signedAt.getTime() / 1000));
    const signature = sign(null, Buffer.from(`${timestamp}|${body}`), this.keys.privateKey).toString(
      'base64',
    );
    return {
      url,
      body,
      headers: { ...JSON_BODY, 'telnyx-timestamp': timestamp, 'telnyx-signature-ed25519': signature },
    };
  }

  private async send(request: Request): Promise<Reply> {
    this.authenticate(request);
    const { from, to, text, encoding = 'auto', media_urls: mediaUrls, webhook_url } = request.body;
    if (!/^\+\d{7,15}$/.test(to)) return telnyxError(400, 40310, `${to} is not a valid number.`);
    if (/[a-z]/i.test(from) && !request.body.messaging_profile_id) return telnyxError(400, 40305);
    if (text === '' || (!text && !mediaUrls?.length)) return telnyxError(400, 40316);
    if (mediaUrls?.length > 10) return telnyxError(400, 40317);
    const body =
      encoding === 'auto' ? (text ?? '').replace(/[“”]/g, '"').replace(/[‘’]/g, "'") : (text ?? '');
    const { isGsm, parts } = measure(body);
    if (encoding === 'gsm7' && !isGsm) return telnyxError(400, 10015, 'The text does not fit GSM-7.');
    if (!mediaUrls && parts.length > 10) return telnyxError(400, 40302);

    const message = {
      id: randomUUID(),
      from,
      to,
      body,
      mediaUrls,
      callbackUrl: webhook_url,
      request: request.body,
    };
    await this.accept(message);
    return {
      status: 200,
      body: { data: { ...present(message, 'queued'), parts: parts.length, errors: [] } },
    };
  }

  protected isOwner(request: Request) {
    return request.get('authorization') === `Bearer ${this.apiKey}`;
  }

  private authenticate(request: Request) {
    if (!this.isOwner(request))
      throw new ScriptedApiError(
        telnyxError(401, 10009, `No key was found for ${request.get('authorization')}`),
      );
  }
}

function present({ id, from, to, body, mediaUrls }: HandsetMessage, status: string) {
  return {
    record_type: 'message',
    id,
    direction: 'outbound',
    type: mediaUrls ? 'MMS' : 'SMS',
    from: { phone_number: from },
    to: [{ phone_number: to, status }],
    text: body || null,
  };
}
