import { STATUS_CODES } from 'node:http';
import { Injectable } from '@nestjs/common';
import { describeError, OutboundHttpClient, SECOND, toStorable, VaultService } from '#platform';
import type { Attempt, WebhookDelivery } from '../deliveries/webhook-delivery.entity.js';
import type { WebhookEndpoint } from '../endpoints/webhook-endpoint.entity.js';
import { basicAuthOf } from './basic-auth.js';
import { keyOf, signedHeaders } from './signature.js';

const TIMEOUT_MS = 15 * SECOND;
const APP_TIMEOUT_MS = 5 * SECOND;
const KEPT_CHARACTERS = 500;
/** More than is kept, since a reply that is cut short costs its connection. */
const READ_BYTES = 16 * 1024;

export type Addressee = Pick<WebhookEndpoint, 'kind' | 'secret' | 'previousSecret' | 'graceEndsAt'> & {
  readonly url: string;
};

/** What is the same for every request to an endpoint. */
export interface Address {
  readonly url: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly keys: readonly Buffer[];
  readonly timeoutMs: number;
}

export interface Posted {
  readonly attempt: Attempt;
  readonly retryAfter?: string;
}

/** Signs and posts one event, and reports what came of it. */
@Injectable()
export class WebhookSender {
  constructor(
    private readonly http: OutboundHttpClient,
    private readonly vault: VaultService,
  ) {}

  addressOf({ url, kind, secret, previousSecret, graceEndsAt }: Addressee): Address {
    const inGrace = previousSecret !== null && graceEndsAt !== null && graceEndsAt > new Date();
    return {
      url,
      headers: { 'content-type': 'application/json', 'user-agent': 'Postern', ...basicAuthOf(url) },
      keys: (inGrace ? [secret, previousSecret] : [secret]).map((sealed) => keyOf(this.vault.open(sealed))),
      timeoutMs: kind === 'app' ? APP_TIMEOUT_MS : TIMEOUT_MS,
    };
  }

  async post(address: Address, { id, payload }: Pick<WebhookDelivery, 'id' | 'payload'>): Promise<Posted> {
    const at = Date.now();
    try {
      const { status, headers, body } = await this.http.request({
        method: 'POST',
        url: address.url,
        headers: Object.assign(signedHeaders(address.keys, id, payload, at), address.headers),
        body: payload,
        timeoutMs: address.timeoutMs,
        maxBytes: READ_BYTES,
      });
      const reply = body ? excerpt(body) : undefined;
      const error = status < 300 ? undefined : (STATUS_CODES[status] ?? `Status ${status}`);
      // A header that came twice is a list.
      const [retryAfter] = [headers['retry-after']].flat();
      return { attempt: { at, ms: Date.now() - at, status, reply, error }, retryAfter };
    } catch (error) {
      return { attempt: { at, ms: Date.now() - at, error: excerpt(describeError(error)) || 'No reply' } };
    }
  }
}

function excerpt(text: string): string {
  return toStorable(text.slice(0, KEPT_CHARACTERS));
}
