import { Injectable } from '@nestjs/common';
import { OutboundHttpClient, type OutboundReply, SECOND } from '#platform';
import type { SendOutcome } from '../carrier-driver.js';
import { outcomeOfNoReply } from './http-replies.js';

const TIMEOUT_MS = 15 * SECOND;
const MAX_BYTES = 256 * 1024;
/** A carrier reports on a message within seconds of taking it, long before it is delivered. */
const RECEIPT_WAIT_MS = 10 * SECOND;

/** One account at a carrier's API. */
export interface JsonApi {
  /** The carrier's name, for errors. */
  readonly name: string;
  /** What each path is appended to. */
  readonly url: string;
  /** The value of the `Authorization` header. */
  readonly authorization: string;
}

/** Implements `CarrierDriver.mediaHeaders`. The credentials go only to the API itself, or by https into `mediaDomain`. */
export function credentialsFor(url: URL, api: JsonApi, mediaDomain: string): Record<string, string> {
  const isInDomain = url.protocol === 'https:' && `.${url.host}`.endsWith(`.${mediaDomain}`);
  return isInDomain || url.origin === new URL(api.url).origin ? { authorization: api.authorization } : {};
}

/** Calls a carrier whose API takes and gives JSON, and whose delivery receipts bring our id back. */
@Injectable()
export class JsonApiClient {
  constructor(private readonly http: OutboundHttpClient) {}

  get(api: JsonApi, path: string): Promise<OutboundReply> {
    return this.request(api, path);
  }

  /**
   * Posts a message, and gives the reply to `readReply`. If it stays unknown whether the carrier took the message, the
   * outcome asks to wait for a delivery receipt before sending it again.
   */
  async send(
    api: JsonApi,
    path: string,
    body: object,
    readReply: (reply: OutboundReply) => SendOutcome,
  ): Promise<SendOutcome> {
    const outcome = await this.request(api, path, JSON.stringify(body)).then(readReply, (failure: unknown) =>
      outcomeOfNoReply(api.name, failure),
    );
    return outcome.kind === 'unknown' ? { ...outcome, receiptWaitMs: RECEIPT_WAIT_MS } : outcome;
  }

  private request({ url, authorization }: JsonApi, path: string, body?: string): Promise<OutboundReply> {
    return this.http.request({
      method: body ? 'POST' : 'GET',
      url: url + path,
      headers: { accept: 'application/json', authorization, 'content-type': body && 'application/json' },
      body,
      timeoutMs: TIMEOUT_MS,
      maxBytes: MAX_BYTES,
    });
  }
}
