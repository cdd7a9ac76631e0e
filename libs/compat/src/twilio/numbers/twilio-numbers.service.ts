import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { CarrierDriverRegistry, RoutingService } from '#carriers';
import { digitsOf, isE164 } from '#phone';
import { NotFoundError, sha256 } from '#platform';
import type { EndpointDto } from '#webhooks';
import { TwilioPager } from '../twilio-paging.js';
import type { TwilioParameters } from '../twilio-parameters.js';
import { ACCOUNTS_PATH } from '../twilio-routes.js';
import { accountSidOf, API_VERSION, tenantIdOf } from '../twilio-sids.js';
import { toRfc2822 } from '../twilio-values.js';
import { TwilioInboundUrlsService } from './twilio-inbound-urls.service.js';
import { CAPABILITIES, type TwilioNumberDto, type TwilioNumberPageDto } from './twilio-numbers.dto.js';

export const NUMBER_FILTERS = {
  PhoneNumber: 'A part of the number.',
  FriendlyName: 'The whole number.',
};

export interface AccountNumber {
  readonly sid: string;
  readonly number: string;
  readonly takesMedia: boolean;
  readonly updatedAt: Date;
}

/** Shows the phone numbers that the caller's tenant may send from as Twilio's incoming phone numbers. */
@Injectable()
export class TwilioNumbersService {
  constructor(
    private readonly routing: RoutingService,
    private readonly drivers: CarrierDriverRegistry,
    private readonly inboundUrls: TwilioInboundUrlsService,
  ) {}

  /** Short codes and sender names are left out, as they are other resources at Twilio. */
  async findAll(caller: Principal): Promise<AccountNumber[]> {
    const tenantId = tenantIdOf(caller);
    const routes = await this.routing.loadRouteTable(tenantId);
    return [...routes.listSenders()]
      .filter(([sender]) => isE164(sender))
      .map(([number, { updatedAt }]) => ({
        sid: `PN${sha256(tenantId + number).slice(0, 32)}`,
        number,
        takesMedia: routes
          .forSender(number)
          .some(({ type }) => this.drivers.definitionOf(type).capabilities.media),
        updatedAt,
      }));
  }

  async list(caller: Principal, parameters: TwilioParameters): Promise<TwilioNumberPageDto> {
    const [part = '', name] = [parameters.get('PhoneNumber'), parameters.get('FriendlyName')];
    const matching = (await this.findAll(caller)).filter(
      ({ number }) => number.includes(digitsOf(part) ?? part) && (name ?? number) === number,
    );
    const { items, page } = new TwilioPager(
      `${pathOf(caller)}.json`,
      parameters,
      Object.keys(NUMBER_FILTERS),
    ).cut(matching);
    const endpoints = await this.inboundUrls.findByNumber(caller);
    return {
      incoming_phone_numbers: items.map((each) => present(caller, each, endpoints.get(each.number))),
      ...page,
    };
  }

  async fetch(caller: Principal, sid: string): Promise<TwilioNumberDto> {
    const found = await this.find(caller, sid);
    return present(caller, found, (await this.inboundUrls.findByNumber(caller)).get(found.number));
  }

  async update(caller: Principal, sid: string, parameters: TwilioParameters): Promise<TwilioNumberDto> {
    const { number } = await this.find(caller, sid);
    await this.inboundUrls.set(caller, number, parameters, { url: 'SmsUrl', method: 'SmsMethod' });
    return this.fetch(caller, sid);
  }

  private async find(caller: Principal, sid: string): Promise<AccountNumber> {
    const found = (await this.findAll(caller)).find((each) => each.sid === sid);
    if (!found) throw new NotFoundError('Phone number');
    return found;
  }
}

const pathOf = (caller: Principal): string => `${ACCOUNTS_PATH}/${accountSidOf(caller)}/IncomingPhoneNumbers`;

function present(
  caller: Principal,
  { sid, number, takesMedia, updatedAt }: AccountNumber,
  endpoint: EndpointDto | undefined,
): TwilioNumberDto {
  return {
    sid,
    account_sid: accountSidOf(caller),
    phone_number: number,
    friendly_name: number,
    capabilities: { ...CAPABILITIES, mms: takesMedia },
    sms_url: endpoint?.url ?? '',
    sms_method: endpoint?.method ?? 'POST',
    status: 'in-use',
    date_created: toRfc2822(updatedAt),
    date_updated: toRfc2822(updatedAt),
    api_version: API_VERSION,
    uri: `${pathOf(caller)}/${sid}.json`,
  };
}
