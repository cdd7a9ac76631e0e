import { Injectable } from '@nestjs/common';
import { isPublicHost, SECOND, Settings } from '#platform';
import { hostOfBaseUrl } from '../../base-url.js';
import type { CarrierDriver, DecryptedCarrier, OutboundMessage, SendOutcome } from '../../carrier-driver.js';
import { jsonOf, outcomeOfSilence, textOf } from '../../http-replies.js';
import { TwilioApiClient } from './twilio-api-client.js';
import { accountOf, TwilioConfig } from './twilio-config.js';
import { faultOf, outcomeOfReply, SET_PUBLIC_URL } from './twilio-outcomes.js';

export const TWILIO_CALLBACKS = 'v1/webhooks/twilio';
/** Without these connection overrides, Twilio retries a callback only once, and only if it could not connect. */
export const RETRY_FRAGMENT = '#rc=3&rp=ct,rt,5xx';

const LONGEST_VALIDITY_SECONDS = 36_000;

@Injectable()
export class TwilioDriver implements CarrierDriver<TwilioConfig> {
  readonly hostOf = hostOfBaseUrl;
  readonly accountOf = accountOf;

  constructor(
    private readonly api: TwilioApiClient,
    private readonly settings: Settings,
  ) {}

  callbackUrl(carrierId: string, query = ''): string {
    return `${this.settings.publicUrl}/${TWILIO_CALLBACKS}/${carrierId}${query}${RETRY_FRAGMENT}`;
  }

  capacity(): number {
    return 50;
  }

  async send({ id, config }: DecryptedCarrier<TwilioConfig>, text: OutboundMessage): Promise<SendOutcome> {
    await text.pace(text.segments);
    const form = new URLSearchParams({
      To: text.to,
      From: text.from,
      Body: text.body,
      StatusCallback: this.callbackUrl(id, `?messageId=${text.messageId}`),
    });
    const secondsLeft = Math.ceil((text.expiresAt.getTime() - Date.now()) / SECOND);
    if (secondsLeft < LONGEST_VALIDITY_SECONDS) form.set('ValidityPeriod', String(Math.max(secondsLeft, 1)));
    return this.api
      .call(config, '/Messages.json', form)
      .then(outcomeOfReply, (failure: unknown) => outcomeOfSilence('Twilio', failure));
  }

  async test({ config }: DecryptedCarrier<TwilioConfig>): Promise<{ warning?: string }> {
    const reply = await this.api.call(config, '.json');
    if (reply.status !== 200) throw new Error(faultOf(reply).error);
    const status = textOf(jsonOf(reply).status);
    if (status === undefined) throw new Error('The reply is not a Twilio account: check config.baseUrl');
    if (status !== 'active') throw new Error(`The Twilio account is ${status}`);
    const { hostname } = new URL(this.settings.publicUrl);
    if (isPublicHost(hostname) && !hostname.includes('_')) return {};
    return {
      warning: `Twilio refuses every text whose callback is at ${hostname} (21609). ${SET_PUBLIC_URL}`,
    };
  }
}
