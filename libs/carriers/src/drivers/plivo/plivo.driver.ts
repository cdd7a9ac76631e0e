import { Injectable } from '@nestjs/common';
import { SECOND } from '#platform';
import { fieldsOf } from '../../callbacks/callback-fields.js';
import type { CallbackReport, CallbackRequest } from '../../callbacks/callback-request.js';
import { CallbackUrlService } from '../../callbacks/callback-url.service.js';
import { InvalidSignatureError } from '../../callbacks/signatures.js';
import type { CarrierDriver, DecryptedCarrier, OutboundMessage, SendOutcome } from '../../carrier-driver.js';
import { hostOfBaseUrl } from '../../http-helpers/base-url.js';
import { faultOfReply } from '../../http-helpers/carrier-errors.js';
import { basicAuthorization, jsonOf } from '../../http-helpers/http-replies.js';
import { credentialsFor, type JsonApi, JsonApiClient } from '../../http-helpers/json-api-client.js';
import { readPlivoCallback } from './plivo-callbacks.js';
import { PLIVO_URL, type PlivoConfig } from './plivo-config.js';
import { outcomeOfReply } from './plivo-outcomes.js';
import { isSignedByPlivo } from './plivo-signature.js';

type PlivoCarrier = DecryptedCarrier<PlivoConfig>;

/** The bounds of `message_expiry`. Without it, Plivo keeps a message in its queue for three hours. */
const EXPIRY_SECONDS = { min: 5, max: 10_799 };

/** Sends through Plivo's Message API. Each message's callback URL holds our id, which its receipts bring back. */
@Injectable()
export class PlivoDriver implements CarrierDriver<PlivoConfig> {
  readonly hostOf = hostOfBaseUrl;

  constructor(
    private readonly client: JsonApiClient,
    private readonly callbackUrls: CallbackUrlService,
  ) {}

  capacity(): number {
    return 20;
  }

  accountOf({ baseUrl = PLIVO_URL, authId, authToken }: PlivoConfig): string {
    return JSON.stringify([baseUrl, authId, authToken]);
  }

  async send({ id, config }: PlivoCarrier, message: OutboundMessage): Promise<SendOutcome> {
    await message.pace(message.segments);
    const { from, to, body, mediaUrls } = message;
    const request = {
      src: from,
      dst: to,
      ...(body && { text: body }),
      ...(mediaUrls ? { type: 'mms', media_urls: mediaUrls } : { type: 'sms' }),
      message_expiry: expiryOf(message),
      url: this.callbackUrls.urlOf(id, message.messageId),
      method: 'POST',
    };
    return this.client.send(apiOf(config), '/Message/', request, outcomeOfReply);
  }

  async test({ config }: PlivoCarrier): Promise<{ warning?: string }> {
    const reply = await this.client.get(apiOf(config), '/');
    if (reply.status !== 200) throw new Error(faultOfReply('Plivo', reply).error);
    if (Object.keys(jsonOf(reply)).length === 0)
      throw new Error('The reply is not a Plivo account: check config.baseUrl');
    return this.callbackUrls.warnIfUnreachable('Plivo');
  }

  readCallback({ config }: PlivoCarrier, request: CallbackRequest): CallbackReport {
    const fields = fieldsOf(request);
    if (!isSignedByPlivo(request, fields, config.authToken)) throw new InvalidSignatureError('Plivo');
    return readPlivoCallback(fields, request.messageId);
  }

  mediaHeaders({ config }: PlivoCarrier, url: URL): Promise<Record<string, string>> {
    return Promise.resolve(credentialsFor(url, apiOf(config), 'media.plivo.com'));
  }
}

function apiOf({ baseUrl = PLIVO_URL, authId, authToken }: PlivoConfig): JsonApi {
  return {
    name: 'Plivo',
    url: `${baseUrl}/v1/Account/${authId}`,
    authorization: basicAuthorization(authId, authToken),
  };
}

function expiryOf({ expiresAt, hasOwnExpiry }: OutboundMessage): number | undefined {
  const seconds = Math.ceil((expiresAt.getTime() - Date.now()) / SECOND);
  return hasOwnExpiry && seconds <= EXPIRY_SECONDS.max ? Math.max(seconds, EXPIRY_SECONDS.min) : undefined;
}
