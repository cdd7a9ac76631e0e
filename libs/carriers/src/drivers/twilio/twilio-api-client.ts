import { Injectable } from '@nestjs/common';
import { OutboundHttpClient, type OutboundReply, SECOND } from '#platform';
import { basicAuthorization } from '../../http-replies.js';
import { TWILIO_URL, type TwilioConfig } from './twilio-config.js';

const TIMEOUT_MS = 15 * SECOND;
/** A page holds up to a thousand texts. */
const MAX_BYTES = 8 * 1024 * 1024;

@Injectable()
export class TwilioApiClient {
  constructor(private readonly http: OutboundHttpClient) {}

  /** `path` follows the account's own. With a form it is a POST. */
  call(config: TwilioConfig, path: string, form?: URLSearchParams): Promise<OutboundReply> {
    const { accountSid, authToken, baseUrl = TWILIO_URL } = config;
    return this.http.request({
      method: form ? 'POST' : 'GET',
      url: `${baseUrl}/2010-04-01/Accounts/${accountSid}${path}`,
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
