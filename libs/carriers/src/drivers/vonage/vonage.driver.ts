import { Injectable } from '@nestjs/common';
import { DAY, SECOND } from '#platform';
import { measureText } from '#smpp';
import type { CallbackReport, CallbackRequest } from '../../callbacks/callback-request.js';
import { CallbackUrlService } from '../../callbacks/callback-url.service.js';
import type { CarrierDriver, DecryptedCarrier, OutboundMessage, SendOutcome } from '../../carrier-driver.js';
import { hostOfBaseUrl } from '../../http-helpers/base-url.js';
import { faultOfReply } from '../../http-helpers/carrier-errors.js';
import { basicAuthorization, jsonOf } from '../../http-helpers/http-replies.js';
import { type JsonApi, JsonApiClient } from '../../http-helpers/json-api-client.js';
import { VonageCallbacksService } from './vonage-callbacks.service.js';
import { VONAGE_URL, type VonageConfig } from './vonage-config.js';
import { outcomeOfReply } from './vonage-outcomes.js';

type VonageCarrier = DecryptedCarrier<VonageConfig>;

const TTL_MS = { min: 20 * SECOND, max: 7 * DAY };
const FLASH_CLASS = 0;

/** Sends through Vonage's SMS API. Our id comes back in each receipt, both in its URL and as its `client-ref`. */
@Injectable()
export class VonageDriver implements CarrierDriver<VonageConfig> {
  readonly hostOf = hostOfBaseUrl;

  constructor(
    private readonly client: JsonApiClient,
    private readonly callbackUrls: CallbackUrlService,
    private readonly callbacks: VonageCallbacksService,
  ) {}

  capacity(): number {
    return 20;
  }

  accountOf({ baseUrl = VONAGE_URL, apiKey, apiSecret }: VonageConfig): string {
    return JSON.stringify([baseUrl, apiKey, apiSecret]);
  }

  async send({ id, config }: VonageCarrier, message: OutboundMessage): Promise<SendOutcome> {
    await message.pace(message.segments);
    const request = {
      from: withoutPlus(message.from),
      to: withoutPlus(message.to),
      text: message.body,
      // Vonage does not detect the alphabet, and garbles a `text` that does not fit GSM.
      type: measureText(message.body).encoding === 'GSM-7' ? 'text' : 'unicode',
      'message-class': message.flash ? FLASH_CLASS : undefined,
      ttl: ttlOf(message),
      'status-report-req': true,
      'client-ref': message.messageId,
      callback: this.callbackUrls.urlOf(id, message.messageId),
    };
    return this.client.send(apiOf(config), '/sms/json', request, outcomeOfReply);
  }

  async test({ config }: VonageCarrier): Promise<{ warning?: string }> {
    const reply = await this.client.get(apiOf(config), '/account/get-balance');
    if (reply.status !== 200) throw new Error(faultOfReply('Vonage', reply).error);
    if (jsonOf(reply).value === undefined)
      throw new Error('The reply is not a Vonage balance: check config.baseUrl');
    return this.callbackUrls.warnIfUnreachable('Vonage');
  }

  readCallback(carrier: VonageCarrier, request: CallbackRequest): Promise<CallbackReport> {
    return this.callbacks.read(carrier, request);
  }
}

function apiOf({ baseUrl = VONAGE_URL, apiKey, apiSecret }: VonageConfig): JsonApi {
  return { name: 'Vonage', url: baseUrl, authorization: basicAuthorization(apiKey, apiSecret) };
}

function withoutPlus(address: string): string {
  return address.replace(/^\+/, '');
}

function ttlOf({ expiresAt, hasOwnExpiry }: OutboundMessage): number | undefined {
  if (!hasOwnExpiry) return undefined;
  return Math.min(Math.max(expiresAt.getTime() - Date.now(), TTL_MS.min), TTL_MS.max);
}
