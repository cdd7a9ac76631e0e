import { STATUS_CODES } from 'node:http';
import { Injectable } from '@nestjs/common';
import { describeError, OutboundHttpClient, SECOND, toStorable, VaultService } from '#platform';
import type { DeliveryAttempt, WebhookDelivery } from '../deliveries/webhook-delivery.entity.js';
import type { WebhookEndpoint } from '../endpoints/webhook-endpoint.entity.js';
import { basicAuthOf } from './basic-auth.js';
import { signatureHeaders, signingKeyOf } from './signature.js';

const TIMEOUT_MS = 15 * SECOND;
const APP_WEBHOOK_TIMEOUT_MS = 5 * SECOND;
const MAX_STORED_CHARACTERS = 500;
/** More than is kept, since a reply that is cut short costs its connection. */
const MAX_REPLY_BYTES = 16 * 1024;

export type EndpointSendSettings = Pick<
  WebhookEndpoint,
  'kind' | 'secret' | 'previousSecret' | 'graceEndsAt'
> & {
  readonly url: string;
};

/** What is the same for every request to an endpoint. */
export interface WebhookTarget {
  readonly url: string;
  readonly headers: Readonly<Record<string, string>>;
  readonly keys: readonly Buffer[];
  readonly timeoutMs: number;
}

export interface PostResult {
  readonly attempt: DeliveryAttempt;
  readonly retryAfter?: string;
}

/** Signs and posts one event, and reports what came of it. */
@Injectable()
export class WebhookSender {
  constructor(
    private readonly http: OutboundHttpClient,
    private readonly vault: VaultService,
  ) {}

  prepareTarget({ url, kind, secret, previousSecret, graceEndsAt }: EndpointSendSettings): WebhookTarget {
    const inGrace = previousSecret !== null && graceEndsAt !== null && graceEndsAt > new Date();
    return {
      url,
      headers: { 'content-type': 'application/json', 'user-agent': 'Postern', ...basicAuthOf(url) },
      keys: (inGrace ? [secret, previousSecret] : [secret]).map((encrypted) =>
        signingKeyOf(this.vault.open(encrypted)),
      ),
      timeoutMs: kind === 'app' ? APP_WEBHOOK_TIMEOUT_MS : TIMEOUT_MS,
    };
  }

  async post(
    target: WebhookTarget,
    { id, payload }: Pick<WebhookDelivery, 'id' | 'payload'>,
  ): Promise<PostResult> {
    const at = Date.now();
    try {
      const { status, headers, body } = await this.http.request({
        method: 'POST',
        url: target.url,
        headers: Object.assign(signatureHeaders(target.keys, id, payload, at), target.headers),
        body: payload,
        timeoutMs: target.timeoutMs,
        maxBytes: MAX_REPLY_BYTES,
      });
      const reply = body ? toStoredExcerpt(body) : undefined;
      const error = status < 300 ? undefined : (STATUS_CODES[status] ?? `Status ${status}`);
      // A header that came twice is a list.
      const [retryAfter] = [headers['retry-after']].flat();
      return { attempt: { at, ms: Date.now() - at, status, reply, error }, retryAfter };
    } catch (error) {
      return {
        attempt: { at, ms: Date.now() - at, error: toStoredExcerpt(describeError(error)) || 'No reply' },
      };
    }
  }
}

function toStoredExcerpt(text: string): string {
  return toStorable(text.slice(0, MAX_STORED_CHARACTERS));
}
