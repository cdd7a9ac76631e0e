import { Injectable } from '@nestjs/common';
import { OutboundHttpClient, type OutboundReply, SECOND } from '#platform';
import { basicAuthorization } from '../../http-helpers/http-replies.js';
import { accountUrlOf, type TwilioConfig } from './twilio-config.js';

const TIMEOUT_MS = 15 * SECOND;
/** The largest reply is a page of the message list, which holds up to a thousand messages. */
const MAX_BYTES = 8 * 1024 * 1024;

/** Calls Twilio's REST API with a carrier's credentials. */
@Injectable()
export class TwilioApiClient {
  constructor(private readonly http: OutboundHttpClient) {}

  /** `path` is appended to the account's URL. With a form the call is a POST, and without one a GET. */
  call(config: TwilioConfig, path: string, form?: URLSearchParams): Promise<OutboundReply> {
    const { accountSid, authToken } = config;
    return this.http.request({
      method: form ? 'POST' : 'GET',
      url: accountUrlOf(config) + path,
      headers: {
        accept: 'application/json',
        authorization: basicAuthorization(accountSid, authToken),
        ...(form && { 'content-type': 'application/x-www-form-urlencoded' }),
      },
      body: form?.toString(),
      timeoutMs: TIMEOUT_MS,
      maxBytes: MAX_BYTES,
    });
  }
}
