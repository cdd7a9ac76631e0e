import { Injectable } from '@nestjs/common';
import { isPublicHost, SECOND, Settings } from '#platform';
import { hostOfBaseUrl } from '../../http-helpers/base-url.js';
import type { CarrierDriver, DecryptedCarrier, OutboundMessage, SendOutcome } from '../../carrier-driver.js';
import { basicAuthorization, jsonOf, outcomeOfNoReply, stringOf } from '../../http-helpers/http-replies.js';
import { isMms } from '../../routing/message-needs.js';
import { TwilioApiClient } from './twilio-api-client.js';
import { accountOf, accountUrlOf, TwilioConfig } from './twilio-config.js';
import { faultOf, outcomeOfReply, SET_PUBLIC_URL } from './twilio-outcomes.js';

export const TWILIO_CALLBACK_PATH = 'v1/webhooks/twilio';
/**
 * Twilio reads this URL fragment as "connection overrides": retry a callback three times, after a timeout or a 5xx.
 * Without it, Twilio retries only once, and only if it could not connect.
 */
export const RETRY_FRAGMENT = '#rc=3&rp=ct,rt,5xx';

/** This is both the default and the maximum of Twilio's `ValidityPeriod`. */
const LONGEST_VALIDITY_SECONDS = 36_000;

/** Sends through Twilio's Messages API. Each message's callback URL holds our id, which its receipts bring back. */
@Injectable()
export class TwilioDriver implements CarrierDriver<TwilioConfig> {
  readonly hostOf = hostOfBaseUrl;
  readonly accountOf = accountOf;

  constructor(
    private readonly api: TwilioApiClient,
    private readonly settings: Settings,
  ) {}

  callbackUrl(carrierId: string, query = ''): string {
    return `${this.settings.publicUrl}/${TWILIO_CALLBACK_PATH}/${carrierId}${query}${RETRY_FRAGMENT}`;
  }

  capacity(): number {
    return 50;
  }

  async send({ id, config }: DecryptedCarrier<TwilioConfig>, message: OutboundMessage): Promise<SendOutcome> {
    await message.pace(message.segments);
    const form = new URLSearchParams({
      To: message.to,
      From: message.from,
      ...(message.body !== '' && { Body: message.body }),
      StatusCallback: this.callbackUrl(id, `?messageId=${message.messageId}`),
    });
    for (const url of message.mediaUrls ?? []) form.append('MediaUrl', url);
    const secondsLeft = Math.ceil((message.expiresAt.getTime() - Date.now()) / SECOND);
    if (secondsLeft < LONGEST_VALIDITY_SECONDS) form.set('ValidityPeriod', String(Math.max(secondsLeft, 1)));
    return this.api.call(config, '/Messages.json', form).then(
      (reply) => outcomeOfReply(reply, isMms(message)),
      (failure: unknown) => outcomeOfNoReply('Twilio', failure),
    );
  }

  /** Twilio's API asks for the account's credentials, and then redirects to a storage host that must not see them. */
  mediaHeaders({ config }: DecryptedCarrier<TwilioConfig>, url: URL): Promise<Record<string, string>> {
    if (url.origin !== new URL(accountUrlOf(config)).origin) return Promise.resolve({});
    return Promise.resolve({ authorization: basicAuthorization(config.accountSid, config.authToken) });
  }

  async test({ config }: DecryptedCarrier<TwilioConfig>): Promise<{ warning?: string }> {
    const reply = await this.api.call(config, '.json');
    if (reply.status !== 200) throw new Error(faultOf(reply).error);
    const status = stringOf(jsonOf(reply).status);
    if (status === undefined) throw new Error('The reply is not a Twilio account: check config.baseUrl');
    if (status !== 'active') throw new Error(`The Twilio account is ${status}`);
    const { hostname } = new URL(this.settings.publicUrl);
    if (isPublicHost(hostname) && !hostname.includes('_')) return {};
    return {
      warning: `Twilio refuses every text whose callback is at ${hostname} (21609). ${SET_PUBLIC_URL}`,
    };
  }
}
