import { STATUS_CODES } from 'node:http';
import { Injectable } from '@nestjs/common';
import { twilioAccountSidOf } from '#api-keys';
import type { MessageFacts } from '#messages';
import {
  describeError,
  OutboundHttpClient,
  type OutboundReply,
  SECOND,
  toStorable,
  VaultService,
} from '#platform';
import { payloadOf, type PayloadSource } from '../deliveries/plain-status-delivery.js';
import type { DeliveryAttempt } from '../deliveries/webhook-delivery.entity.js';
import { POSTERN_WEBHOOK_FORMAT } from '../formats/postern-webhook-format.js';
import { WebhookFormatRegistry } from '../formats/webhook-format-registry.js';
import type { MessageWebhook, ReadAnswer, WebhookRequest } from '../formats/webhook-format.js';
import { basicAuthOf } from './basic-auth.js';
import { signingKeyOf } from './signature.js';
import type { EndpointToSendTo } from './webhook-queue.repository.js';
import { destinationOf, type WebhookTarget } from './webhook-target.js';

const TIMEOUT_MS = 15 * SECOND;
const APP_WEBHOOK_TIMEOUT_MS = 5 * SECOND;
const MAX_STORED_CHARACTERS = 500;
/** This is the most that Twilio reads of an answer. Cutting one short closes its keep-alive connection. */
const MAX_REPLY_BYTES = 64 * 1024;
const MESSAGE_IS_GONE = 'The message has been deleted or erased';

export interface PostResult {
  readonly attempt: DeliveryAttempt;
  /** The reply's `Retry-After` header. */
  readonly retryAfter?: string;
  /** No request could be made, and none ever can. That says nothing about the endpoint. */
  readonly isUnsendable?: boolean;
  /** What the receiver's answer holds for the handset, if the endpoint sends replies. */
  readonly answer?: ReadAnswer;
}

/**
 * Makes the HTTP request of a webhook: has its format encode and sign it, sends it, and reports what happened. It
 * stores nothing and does not retry; `WebhookAttemptWriter` decides that. `OutboundHttpClient` applies the egress
 * guard, which keeps the request from private addresses that the operator has not allowed.
 */
@Injectable()
export class WebhookSender {
  constructor(
    private readonly http: OutboundHttpClient,
    private readonly vault: VaultService,
    private readonly formats: WebhookFormatRegistry,
  ) {}

  prepareTarget(endpoint: EndpointToSendTo): WebhookTarget {
    const { kind, url, method, keyId, secret, previousSecret, graceEndsAt, twilioToken } = endpoint;
    const secrets = graceEndsAt && graceEndsAt > new Date() ? [secret, previousSecret] : [secret];
    return {
      kind,
      url,
      method,
      foreignFormat: this.formats.findForeign(endpoint.format),
      signingKeys: secrets.flatMap((each) => (each ? [signingKeyOf(this.vault.decrypt(each))] : [])),
      twilio:
        keyId && twilioToken
          ? { accountSid: twilioAccountSidOf(keyId), authToken: this.vault.decrypt(twilioToken) }
          : undefined,
      replyingKeyId: endpoint.sendReplies ? keyId : null,
      app: { id: endpoint.appId, tenantId: endpoint.tenantId },
      timeoutMs: kind === 'app' ? APP_WEBHOOK_TIMEOUT_MS : TIMEOUT_MS,
    };
  }

  /** Never throws. A timeout, a network error or an answer that is no success comes back as `attempt.error`. */
  async post(
    target: WebhookTarget,
    delivery: PayloadSource,
    message: MessageFacts | undefined,
  ): Promise<PostResult> {
    const at = Date.now();
    const { foreignFormat: format } = target;
    const url = destinationOf(target, message);
    const webhook = format && url && message ? toMessageWebhook(delivery, url, message) : undefined;
    if (!url || (format && !webhook))
      return { attempt: { at, ms: 0, error: MESSAGE_IS_GONE }, isUnsendable: true };

    try {
      const request =
        format && webhook
          ? format.encode(webhook, target)
          : POSTERN_WEBHOOK_FORMAT.encode(
              { id: delivery.id, url, payload: payloadOf(delivery, target.app, message) },
              target,
            );
      const answer = await this.send(request, target.timeoutMs);
      const { status, headers, body } = answer;
      const error = format?.findFailure ? format.findFailure(answer) : findStatusFailure(answer);
      const mayReply = !error && target.replyingKeyId !== null && webhook?.status === 'received';
      const read = mayReply ? format?.readAnswer?.(answer, webhook) : undefined;
      // A reply's text is kept only as that message's body, where redaction and erasure find it.
      const reply = body && !read?.replies.length ? toStoredExcerpt(body) : undefined;
      return {
        attempt: { at, ms: Date.now() - at, status, reply, error },
        // A header that was sent twice arrives as an array. The first value counts.
        retryAfter: error && [headers['retry-after']].flat()[0],
        answer: read,
      };
    } catch (error) {
      return {
        attempt: { at, ms: Date.now() - at, error: toStoredExcerpt(describeError(error)) || 'No reply' },
      };
    }
  }

  private send({ method, url, headers, body }: WebhookRequest, timeoutMs: number): Promise<OutboundReply> {
    return this.http.request({
      method,
      url,
      headers: { 'user-agent': 'Postern', authorization: basicAuthOf(url), ...headers },
      body,
      timeoutMs,
      maxBytes: MAX_REPLY_BYTES,
    });
  }
}

/** Only a plain status delivery stores its status. Any other is about an inbound message or a failure. */
function toMessageWebhook(
  { id, messageStatus, createdAt: at }: PayloadSource,
  url: string,
  message: MessageFacts,
): MessageWebhook {
  const status = messageStatus ?? (message.direction === 'inbound' ? 'received' : 'failed');
  // A message may have failed since it was sent, and the earlier event must not show that.
  const isLaterError = status !== 'failed' && message.error !== null;
  return {
    id,
    url,
    status,
    at,
    message: isLaterError ? { ...message, error: null, errorCode: null } : message,
  };
}

function findStatusFailure({ status }: OutboundReply): string | undefined {
  return status < 300 ? undefined : (STATUS_CODES[status] ?? `Status ${status}`);
}

/** Shortens a reply or an error for the attempt log, and makes it safe to store in PostgreSQL. */
function toStoredExcerpt(text: string): string {
  return toStorable(text.slice(0, MAX_STORED_CHARACTERS));
}
