import type { MessageDraft, MessageEvent, MessageFacts } from '#messages';
import { ExtensionPoint, type OutboundReply } from '#platform';
import type { FormatName, WebhookMethod } from '../endpoints/webhook-endpoint.entity.js';

/** What every format is told about one delivery. */
export interface AddressedWebhook {
  /** The delivery's id, which is the same on every attempt. */
  readonly id: string;
  /** The endpoint's URL or the message's own, as it was given. */
  readonly url: string;
}

/** An event, with the message that it is about. The message is as it stands now, which may be after the event. */
export interface MessageWebhook extends AddressedWebhook {
  readonly status: MessageEvent['status'];
  /** When the event happened. */
  readonly at: Date;
  readonly message: MessageFacts;
}

/** What a format may need to know of the endpoint. Its secrets are decrypted. */
export interface FormatSettings {
  /** Null leaves the choice to the format. */
  readonly method: WebhookMethod | null;
  /** The keys of the endpoint's signing secret. There are two during the grace period of a rotation. */
  readonly signingKeys: readonly Buffer[];
  /** The Twilio credentials of the endpoint's API key. Only the format `twilio` gets them, and it always does. */
  readonly twilio?: { readonly accountSid: string; readonly authToken: string };
}

export interface WebhookRequest {
  readonly method: WebhookMethod;
  /** A `user:password@` in it is sent as Basic authentication. */
  readonly url: string;
  readonly headers?: Readonly<Record<string, string>>;
  readonly body?: string;
}

/** A text for the handset, as the receiver wrote it. It is checked like any request to send. */
export interface HandsetReply extends Pick<
  MessageDraft,
  'body' | 'mediaUrls' | 'statusCallbackUrl' | 'origin'
> {
  /** By default these are those of the inbound message, swapped. */
  readonly to?: string;
  readonly from?: string;
}

export interface ReadAnswer {
  readonly replies: readonly HandsetReply[];
  /** What the answer asked for that cannot be done. It is shown with the attempt, and must not quote the answer. */
  readonly problem?: string;
}

/**
 * One dialect of webhooks: how a request is encoded and signed, what counts as success, and what an answer means.
 * Everything else, from the egress guard to retries and the log, is the same for all of them.
 */
export interface WebhookFormat<Content extends AddressedWebhook = MessageWebhook> {
  readonly name: FormatName;

  /** Tells whether the callback of a message whose `origin` is this format's surface reports this status. */
  reportsStatus(event: MessageEvent): boolean;

  encode(webhook: Content, settings: FormatSettings): WebhookRequest;

  /** Returns why an answer counts as a failure, if it does. Without this method, any status but 2xx is one. */
  findFailure?(answer: OutboundReply): string | undefined;

  /** Reads a successful answer to an inbound message. A format that has no replies leaves this out. */
  readAnswer?(answer: OutboundReply, webhook: Content): ReadAnswer;
}

/** The formats of other products. Its providers are listed in `libs/extensions/src/extensions.ts`. */
export const WEBHOOK_FORMATS = new ExtensionPoint<WebhookFormat>('WebhookFormat');
