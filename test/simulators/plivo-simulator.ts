import { createHmac, randomBytes, randomUUID } from 'node:crypto';
import type { Request } from 'express';
import { basicCredentials, type Reply, ScriptedApiError } from './scripted-api.js';
import {
  type Callback,
  FORM,
  type HandsetMessage,
  measure,
  type SentMessage,
  VendorSimulator,
} from './vendor-simulator.js';

export const plivoError = (status: number, error: string | object): Reply => ({
  status,
  body: { api_id: randomUUID(), error },
});

const digitsOf = (address: string) => address.replace(/[^a-z\d]/gi, '');

/** Simulates one Plivo account. Plivo drops the plus of a number, and its callbacks write numbers without it. */
export class PlivoSimulator extends VendorSimulator {
  readonly authId = `MA${randomBytes(9).toString('hex').toUpperCase()}`;
  readonly authToken = randomBytes(20).toString('hex');
  /** The versions of the signature that a callback carries. */
  signatures: ('v2' | 'v3')[] = ['v2', 'v3'];
  /** The method of the application that takes inbound messages. */
  method: 'GET' | 'POST' = 'POST';
  /** The number in the name of an inbound message's first `Media` field. */
  firstMediaIndex = 0;

  constructor() {
    super();
    this.route('send', 'post', '/v1/Account/:authId/Message/', (request) => this.send(request));
    // Plivo's SDK ends this path with two slashes.
    this.route('account', 'get', '/v1/Account/:authId{/}{/}', (request) => {
      this.authenticate(request);
      return { status: 200, body: { api_id: randomUUID(), auth_id: this.authId, cash_credits: '25.00' } };
    });
  }

  /** The `config` of a carrier that uses this account. */
  get config() {
    return { authId: this.authId, authToken: this.authToken, baseUrl: this.url };
  }

  receipt({ id, from, to, callbackUrl }: SentMessage, status: string, code?: number): Callback {
    const fields = { MessageUUID: id, ParentMessageUUID: id, PartInfo: '1 of 1', From: from, To: to };
    return this.sign(callbackUrl!, { ...fields, Status: status, ErrorCode: String(code ?? '000') }, 'POST');
  }

  inbound(url: string, { id = randomUUID(), from, to, body, mediaUrls, isOptOut }: HandsetMessage): Callback {
    const media = mediaUrls?.map((each, index) => [`Media${index + this.firstMediaIndex}`, each]);
    const content = media
      ? { Type: 'mms', Body: body, MediaCount: String(media.length), ...Object.fromEntries(media) }
      : { Type: 'sms', Text: body };
    const fields = { MessageUUID: id, From: digitsOf(from), To: digitsOf(to), ...content };
    return this.sign(url, { ...fields, MessageIntent: isOptOut ? 'optout' : '' }, this.method);
  }

  private sign(url: string, fields: Record<string, string>, method: 'GET' | 'POST'): Callback {
    const nonce = String(randomBytes(6).readUIntBE(0, 6));
    const [address, query] = url.split('?');
    const write = (pairs: Record<string, string>, between: string, after: string) =>
      Object.keys(pairs)
        .sort()
        .map((name) => name + between + pairs[name])
        .join(after);
    const inQuery = Object.fromEntries(new URLSearchParams(query));
    const parameters =
      method === 'GET'
        ? write({ ...inQuery, ...fields }, '=', '&')
        : (query ? `${write(inQuery, '=', '&')}.` : '') + write(fields, '', '');
    const signed = { v2: address + nonce, v3: `${address}?${parameters}.${nonce}` };
    const headers = Object.fromEntries(
      this.signatures.flatMap((version) => [
        [
          `x-plivo-signature-${version}`,
          createHmac('sha256', this.authToken).update(signed[version]).digest('base64'),
        ],
        [`x-plivo-signature-${version}-nonce`, nonce],
      ]),
    );
    const form = String(new URLSearchParams(fields));
    return method === 'GET'
      ? { url: url + (query ? '&' : '?') + form, headers }
      : { url, headers: { ...FORM, ...headers }, body: form };
  }

  private async send(request: Request): Promise<Reply> {
    this.authenticate(request);
    if (!request.path.endsWith('/')) return plivoError(404, 'not found');
    const { src, dst, text = '', type, media_urls: mediaUrls, url, message_expiry: expiry } = request.body;
    if (!src) return plivoError(400, 'src parameter not present');
    if (!/^\+?\d{7,14}$/.test(dst)) return plivoError(400, `dst ${dst} is not a valid number`);
    if (Boolean(mediaUrls) !== (type === 'mms') || mediaUrls?.length > 10)
      return plivoError(400, 'media_urls must hold 1 to 10 files, and needs the type mms');
    if (!mediaUrls && (!text || text.length > (measure(text).isGsm ? 1600 : 737)))
      return plivoError(400, 'text is missing or too long');
    if (expiry < 5 || expiry > 10_799) return plivoError(400, 'message_expiry is out of range');

    const id = randomUUID();
    const parties = { from: digitsOf(src), to: digitsOf(dst) };
    await this.accept({ id, ...parties, body: text, mediaUrls, callbackUrl: url, request: request.body });
    return { status: 202, body: { api_id: randomUUID(), message: 'message(s) queued', message_uuid: [id] } };
  }

  protected isOwner(request: Request) {
    return basicCredentials(request) === `${this.authId}:${this.authToken}`;
  }

  private authenticate(request: Request) {
    // This is one of Plivo's replies that are not JSON.
    if (!this.isOwner(request) || request.params.authId !== this.authId)
      throw new ScriptedApiError({ status: 401, body: 'Could not verify your access level for that URL.' });
  }
}
