import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { DomainError } from '#platform';
import {
  type EndpointDto,
  MAX_ENDPOINTS_PER_APP,
  WebhookEndpointsService,
  type WebhookMethod,
} from '#webhooks';
import { INVALID_PARAMETER, TwilioError } from '../twilio-error.js';
import type { TwilioParameters } from '../twilio-parameters.js';

/** The parameters that set the URL and its method, which a number and a messaging service name differently. */
interface ParameterNames {
  readonly url: string;
  readonly method: string;
}

/**
 * At Twilio a number, or a messaging service, has one URL for its inbound messages. Here that is a webhook endpoint of
 * the format `twilio` which the account's key signs. A number's has that number as its filter, and a service's has none.
 */
@Injectable()
export class TwilioInboundUrlsService {
  constructor(private readonly endpoints: WebhookEndpointsService) {}

  /** Returns the account's endpoints by their number. A caller that may not read webhooks sees none. */
  async findByNumber(caller: Principal): Promise<Map<string | null, EndpointDto>> {
    const endpoints = caller.scopes.includes('webhooks:read') ? await this.list(caller) : [];
    return new Map(endpoints.map((endpoint) => [endpoint.phoneNumber, endpoint]));
  }

  async hasServiceUrl(caller: Principal): Promise<boolean> {
    return (await this.list(caller)).some(({ phoneNumber }) => phoneNumber === null);
  }

  /** An empty URL stops the inbound messages, and a request without one changes at most the method. */
  async set(
    caller: Principal,
    phoneNumber: string | null,
    parameters: TwilioParameters,
    names: ParameterNames,
  ): Promise<void> {
    const [url, method] = [parameters.get(names.url), readMethod(parameters, names.method)];
    const all = await this.list(caller);
    // Twilio calls either a number's URL or its service's. Here both would be called, and the handset answered twice.
    if (url && all.some((other) => (other.phoneNumber === null) !== (phoneNumber === null)))
      throw new TwilioError(
        INVALID_PARAMETER,
        `${names.url} cannot be set: use either the numbers' SmsUrl or the service's InboundRequestUrl, and empty the other first`,
      );
    const existing = all.filter((endpoint) => endpoint.phoneNumber === phoneNumber);
    try {
      for (const { endpointId, events } of existing) {
        if (url || !parameters.has(names.url))
          await this.endpoints.update(caller, endpointId, { url, method, isActive: url ? true : undefined });
        else if (events.includes('sms_status'))
          await this.endpoints.update(caller, endpointId, { events: ['sms_status'] });
        else await this.endpoints.delete(caller, endpointId);
      }
      if (url && existing.length === 0) {
        const sendReplies = caller.scopes.includes('sms:send');
        await this.endpoints.create(caller, {
          url,
          method,
          phoneNumber,
          sendReplies,
          format: 'twilio',
          events: ['sms_inbound'],
        });
      }
    } catch (error) {
      const isBadUrl = error instanceof DomainError && error.extras.details?.field === 'url';
      throw isBadUrl ? new TwilioError(21_402, error.message.replace('url', names.url)) : error;
    }
  }

  private async list(caller: Principal): Promise<EndpointDto[]> {
    const query = {
      appId: caller.appId ?? undefined,
      kind: 'endpoint',
      limit: MAX_ENDPOINTS_PER_APP,
    } as const;
    return (await this.endpoints.list(caller, query)).endpoints.filter(
      ({ format, keyId, events }) =>
        format === 'twilio' && keyId === caller.keyId && events.includes('sms_inbound'),
    );
  }
}

function readMethod(parameters: TwilioParameters, name: string): WebhookMethod | undefined {
  const method = parameters.get(name)?.toUpperCase();
  if (method === undefined || method === 'GET' || method === 'POST') return method;
  throw new TwilioError(INVALID_PARAMETER, `${name} must be GET or POST`);
}
