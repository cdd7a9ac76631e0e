import { randomUUID } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Request } from 'express';
import { SegmentedMessage } from 'sms-segments-calculator';
import { requestLoopback, ScriptedApi } from './scripted-api.js';

/** A signed callback that is ready to go. A test can hold it back, repeat it or tamper with it. With no body it is a GET. */
export interface Callback {
  url: string;
  headers: Record<string, string>;
  body?: string;
}

/** A message that a simulator has accepted. The addresses are as the vendor stores them. */
export interface SentMessage {
  id: string;
  from: string;
  to: string;
  body: string;
  mediaUrls?: string[];
  callbackUrl?: string;
  /** All the parameters of the request. */
  request: Record<string, unknown>;
}

/** A message from a handset. A test gives the same `id` again to play a repeat. */
export interface HandsetMessage {
  id?: string;
  from: string;
  to: string;
  body: string;
  mediaUrls?: string[];
  /** Whether the vendor takes the body for one of the account's opt-out keywords. */
  isOptOut?: boolean;
  receivedAt?: Date;
}

export const FORM = { 'content-type': 'application/x-www-form-urlencoded' };
export const JSON_BODY = { 'content-type': 'application/json' };

const CALLBACK_TRIES = 3;

/** Measures a text with an independent package, so that a mistake in our own count is not copied. */
export function measure(text: string) {
  const { encodingName, segments } = new SegmentedMessage(text);
  return {
    isGsm: encodingName === 'GSM-7',
    parts: segments.map((segment) => [...segment].map((each) => ('raw' in each ? each.raw : '')).join('')),
  };
}

/** What the simulators of Telnyx, Vonage and Plivo share: one account, which can send and can be checked. */
export abstract class VendorSimulator<Message extends SentMessage = SentMessage> extends ScriptedApi<
  'send' | 'account' | 'media'
> {
  readonly messages: Message[] = [];
  /** This hook runs after a message is stored, and before the sender gets its reply. */
  beforeReply?: (message: Message) => unknown;

  /** Makes a callback. Like the vendors, it tries again while the answer is not a 2xx, though with shorter pauses. */
  async post({ url, headers, body }: Callback, tries = CALLBACK_TRIES): Promise<Response> {
    const reply = await requestLoopback(url, { method: body === undefined ? 'GET' : 'POST', headers, body });
    if (reply.ok || tries === 1) return reply;
    await sleep(20);
    return this.post({ url, headers, body }, tries - 1);
  }

  /** Returns a URL at the vendor's API that needs the account's credentials, and then redirects to `location`. */
  protect(location: string) {
    const path = `/media/${randomUUID()}`;
    this.route('media', 'get', path, (request) =>
      this.isOwner(request) ? { status: 302, headers: { location } } : { status: 401 },
    );
    return this.url + path;
  }

  /** Tells whether a request has the account's credentials. */
  protected abstract isOwner(request: Request): boolean;

  protected async accept(message: Message) {
    this.messages.push(message);
    await this.beforeReply?.(message);
  }
}
