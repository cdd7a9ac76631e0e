import { Injectable } from '@nestjs/common';
import { measureText } from '#smpp';
import type { CallbackReport, CallbackRequest } from '../../callbacks/callback-request.js';
import { CallbackUrlService } from '../../callbacks/callback-url.service.js';
import { InvalidSignatureError } from '../../callbacks/signatures.js';
import type { CarrierDriver, DecryptedCarrier, OutboundMessage, SendOutcome } from '../../carrier-driver.js';
import { hostOfBaseUrl } from '../../http-helpers/base-url.js';
import { jsonOf, objectOf } from '../../http-helpers/http-replies.js';
import { credentialsFor, type JsonApi, JsonApiClient } from '../../http-helpers/json-api-client.js';
import { TELNYX_URL, type TelnyxConfig } from './telnyx-config.js';
import { readTelnyxEvent } from './telnyx-events.js';
import { faultOf, outcomeOfReply } from './telnyx-outcomes.js';
import { isSignedByTelnyx } from './telnyx-signature.js';

type TelnyxCarrier = DecryptedCarrier<TelnyxConfig>;

/** Sends through Telnyx's Messages API. Each message's callback URL holds our id, which its receipts bring back. */
@Injectable()
export class TelnyxDriver implements CarrierDriver<TelnyxConfig> {
  readonly hostOf = hostOfBaseUrl;

  constructor(
    private readonly client: JsonApiClient,
    private readonly callbackUrls: CallbackUrlService,
  ) {}

  capacity(): number {
    return 50;
  }

  accountOf({ baseUrl = TELNYX_URL, apiKey }: TelnyxConfig): string {
    return JSON.stringify([baseUrl, apiKey]);
  }

  async send({ id, config }: TelnyxCarrier, message: OutboundMessage): Promise<SendOutcome> {
    const { from, to, body, mediaUrls } = message;
    const request = {
      from,
      to,
      // Left to choose the encoding, Telnyx may swap characters for look-alikes that fit GSM.
      ...(body && { text: body, encoding: measureText(body).encoding === 'GSM-7' ? 'gsm7' : 'ucs2' }),
      ...(mediaUrls ? { type: 'MMS', media_urls: mediaUrls } : { type: 'SMS' }),
      messaging_profile_id: config.messagingProfileId,
      webhook_url: this.callbackUrls.urlOf(id, message.messageId),
    };
    await message.pace(message.segments);
    return this.client.send(apiOf(config), '/v2/messages', request, outcomeOfReply);
  }

  async test({ config }: TelnyxCarrier): Promise<{ warning?: string }> {
    const reply = await this.client.get(apiOf(config), '/v2/balance');
    if (reply.status !== 200) throw new Error(faultOf(reply).error);
    if (objectOf(jsonOf(reply).data).balance === undefined)
      throw new Error('The reply is not a Telnyx balance: check config.baseUrl');
    return this.callbackUrls.warnIfUnreachable('Telnyx');
  }

  readCallback({ config }: TelnyxCarrier, request: CallbackRequest): CallbackReport {
    if (!isSignedByTelnyx(request, config.publicKey)) throw new InvalidSignatureError('Telnyx');
    return readTelnyxEvent(request);
  }

  mediaHeaders({ config }: TelnyxCarrier, url: URL): Promise<Record<string, string>> {
    return Promise.resolve(credentialsFor(url, apiOf(config), 'media.telnyx.com'));
  }
}

function apiOf({ baseUrl = TELNYX_URL, apiKey }: TelnyxConfig): JsonApi {
  return { name: 'Telnyx', url: baseUrl, authorization: `Bearer ${apiKey}` };
}
