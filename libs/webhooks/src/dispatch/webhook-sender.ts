import { STATUS_CODES } from 'node:http';
import { Injectable } from '@nestjs/common';
import { describeError, OutboundHttpClient, SECOND, toStorable, VaultService } from '#platform';
import type { DeliveryAttempt } from '../deliveries/webhook-delivery.entity.js';
import type { WebhookEndpoint } from '../endpoints/webhook-endpoint.entity.js';
import { basicAuthOf } from './basic-auth.js';
import { signatureOf, signingKeyOf } from './signature.js';

const TIMEOUT_MS = 15 * SECOND;
const APP_WEBHOOK_TIMEOUT_MS = 5 * SECOND;
const MAX_STORED_CHARACTERS = 500;
/** More of a reply is read than is stored, because cutting a reply short closes its keep-alive connection. */
const MAX_REPLY_BYTES = 16 * 1024;

/** The columns of an endpoint that decide where its requests go and how they are signed. */
export type EndpointSendSettings = Pick<
  WebhookEndpoint,
  'kind' | 'secret' | 'previousSecret' | 'graceEndsAt'
> & {
  readonly url: string;
};

/** What all requests to an endpoint share. It is prepared once for a batch of deliveries. */
export interface WebhookTarget {
  readonly url: string;
  readonly authorization: string | undefined;
  /** The decrypted signing keys. There are two during the grace period of a rotation. */
  readonly keys: readonly Buffer[];
  readonly timeoutMs: number;
}

export interface PostResult {
  readonly attempt: DeliveryAttempt;
  /** The reply's `Retry-After` header. */
  readonly retryAfter?: string;
}

/**
 * Makes the HTTP request of a webhook: signs the payload, posts it, and reports what happened. It stores
 * nothing and does not retry; `WebhookAttemptWriter` decides that. `OutboundHttpClient` applies the egress
 * guard, which keeps the request from private addresses that the operator has not allowed.
 */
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
      authorization: basicAuthOf(url),
      keys: (inGrace ? [secret, previousSecret] : [secret]).map((encrypted) =>
        signingKeyOf(this.vault.decrypt(encrypted)),
      ),
      timeoutMs: kind === 'app' ? APP_WEBHOOK_TIMEOUT_MS : TIMEOUT_MS,
    };
  }

  /** Never throws. A timeout, a network error or a status other than 2xx comes back as `attempt.error`. */
  async post(
    target: WebhookTarget,
    { id, payload }: { readonly id: string; readonly payload: string },
  ): Promise<PostResult> {
    const at = Date.now();
    const timestamp = String(Math.floor(at / SECOND));
    try {
      const { status, headers, body } = await this.http.request({
        method: 'POST',
        url: target.url,
        headers: {
          'content-type': 'application/json',
          'user-agent': 'Postern',
          authorization: target.authorization,
          'webhook-id': id,
          'webhook-timestamp': timestamp,
          'webhook-signature': signatureOf(target.keys, id, timestamp, payload),
        },
        body: payload,
        timeoutMs: target.timeoutMs,
        maxBytes: MAX_REPLY_BYTES,
      });
      const reply = body ? toStoredExcerpt(body) : undefined;
      const error = status < 300 ? undefined : (STATUS_CODES[status] ?? `Status ${status}`);
      // A header that was sent twice arrives as an array. The first value counts.
      const asked = headers['retry-after'];
      const [retryAfter] = asked === undefined ? [] : [asked].flat();
      return { attempt: { at, ms: Date.now() - at, status, reply, error }, retryAfter };
    } catch (error) {
      return {
        attempt: { at, ms: Date.now() - at, error: toStoredExcerpt(describeError(error)) || 'No reply' },
      };
    }
  }
}

/** Shortens a reply or an error for the attempt log, and makes it safe to store in PostgreSQL. */
function toStoredExcerpt(text: string): string {
  return toStorable(text.slice(0, MAX_STORED_CHARACTERS));
}
