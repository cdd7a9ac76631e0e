import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { countryOf } from '#phone';
import { NotFoundError, Settings } from '#platform';
import { TenantsService } from '#tenants';
import { INVALID_PARAMETER, TwilioError } from '../twilio-error.js';
import { toPageMeta, TwilioPager } from '../twilio-paging.js';
import type { TwilioParameters } from '../twilio-parameters.js';
import { accountSidOf, isSid, tenantIdOf } from '../twilio-sids.js';
import { toIsoSeconds } from '../twilio-values.js';
import { TwilioInboundUrlsService } from './twilio-inbound-urls.service.js';
import { TwilioNumbersService } from './twilio-numbers.service.js';

export const SERVICES_PATH = '/v1/Services';

/**
 * A Twilio messaging service is a pool of senders. A tenant has one such pool, the numbers of its carriers, and every
 * well-formed SID stands for it. So a program keeps the SID that it used at Twilio, and nothing is stored.
 */
@Injectable()
export class TwilioMessagingServicesService {
  constructor(
    private readonly settings: Settings,
    private readonly tenants: TenantsService,
    private readonly numbers: TwilioNumbersService,
    private readonly inboundUrls: TwilioInboundUrlsService,
  ) {}

  async list(caller: Principal, parameters: TwilioParameters): Promise<object> {
    const service = await this.fetch(caller, accountSidOf(caller).replace('AC', 'MG'));
    const { items, page } = new TwilioPager(SERVICES_PATH, parameters).cut([service]);
    return { services: items, meta: toPageMeta('services', page, this.settings.publicUrl) };
  }

  async fetch(caller: Principal, sid: string): Promise<object> {
    const url = this.settings.publicUrl + pathOf(sid);
    const { name, createdAt, updatedAt } = await this.tenants.findInReach(caller, tenantIdOf(caller));
    const endpoint = (await this.inboundUrls.findByNumber(caller)).get(null);
    return {
      sid,
      account_sid: accountSidOf(caller),
      friendly_name: name,
      inbound_request_url: endpoint?.url ?? null,
      inbound_method: endpoint?.method ?? 'POST',
      use_inbound_webhook_on_number: !endpoint,
      status_callback: null,
      sticky_sender: true,
      smart_encoding: false,
      mms_converter: false,
      date_created: toIsoSeconds(createdAt),
      date_updated: toIsoSeconds(updatedAt),
      url,
      links: { phone_numbers: `${url}/PhoneNumbers` },
    };
  }

  async update(caller: Principal, sid: string, parameters: TwilioParameters): Promise<object> {
    assertServiceSid(sid);
    if (parameters.hasValue('StatusCallback'))
      throw new TwilioError(
        INVALID_PARAMETER,
        'StatusCallback is not supported here: add a webhook endpoint of the format twilio for sms_status',
      );
    if (parameters.getBoolean('SmartEncoding'))
      throw new TwilioError(INVALID_PARAMETER, 'SmartEncoding is not supported');
    const keepsUrl = parameters.has('InboundRequestUrl')
      ? parameters.hasValue('InboundRequestUrl')
      : await this.inboundUrls.hasServiceUrl(caller);
    if (keepsUrl && parameters.getBoolean('UseInboundWebhookOnNumber'))
      throw new TwilioError(INVALID_PARAMETER, 'UseInboundWebhookOnNumber needs an empty InboundRequestUrl');
    await this.inboundUrls.set(caller, null, parameters, {
      url: 'InboundRequestUrl',
      method: 'InboundMethod',
    });
    return this.fetch(caller, sid);
  }

  async listNumbers(caller: Principal, serviceSid: string, parameters: TwilioParameters): Promise<object> {
    const { publicUrl } = this.settings;
    const path = `${pathOf(serviceSid)}/PhoneNumbers`;
    const { items, page } = new TwilioPager(path, parameters).cut(await this.numbers.findAll(caller));
    const numbers = items.map(({ sid, number, takesMedia, updatedAt }) => ({
      sid,
      account_sid: accountSidOf(caller),
      service_sid: serviceSid,
      phone_number: number,
      country_code: countryOf(number) ?? null,
      capabilities: takesMedia ? ['SMS', 'MMS'] : ['SMS'],
      date_created: toIsoSeconds(updatedAt),
      date_updated: toIsoSeconds(updatedAt),
    }));
    return { phone_numbers: numbers, meta: toPageMeta('phone_numbers', page, publicUrl) };
  }
}

function assertServiceSid(sid: string): void {
  if (!isSid('MG', sid)) throw new NotFoundError('Messaging service');
}

function pathOf(sid: string): string {
  assertServiceSid(sid);
  return `${SERVICES_PATH}/${sid}`;
}
