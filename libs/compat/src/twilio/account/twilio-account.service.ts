import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { BalanceService } from '#billing';
import { TenantsService } from '#tenants';
import { TwilioPager } from '../twilio-paging.js';
import type { TwilioParameters } from '../twilio-parameters.js';
import { ACCOUNTS_PATH } from '../twilio-routes.js';
import { accountSidOf, tenantIdOf } from '../twilio-sids.js';
import { toAmount, toRfc2822 } from '../twilio-values.js';
import type { TwilioAccountDto, TwilioAccountPageDto, TwilioBalanceDto } from './twilio-account.dto.js';

/** Shows the caller's tenant as a Twilio account. Tools read it to test their credentials. */
@Injectable()
export class TwilioAccountService {
  constructor(
    private readonly tenants: TenantsService,
    private readonly balances: BalanceService,
  ) {}

  async fetch(caller: Principal): Promise<TwilioAccountDto> {
    const { name, createdAt, updatedAt } = await this.tenants.findInReach(caller, tenantIdOf(caller));
    const sid = accountSidOf(caller);
    const path = `${ACCOUNTS_PATH}/${sid}`;
    return {
      sid,
      owner_account_sid: sid,
      friendly_name: name,
      status: 'active',
      type: 'Full',
      auth_token: '<redacted>',
      date_created: toRfc2822(createdAt),
      date_updated: toRfc2822(updatedAt),
      uri: `${path}.json`,
      subresource_uris: {
        messages: `${path}/Messages.json`,
        incoming_phone_numbers: `${path}/IncomingPhoneNumbers.json`,
        balance: `${path}/Balance.json`,
      },
    };
  }

  async list(caller: Principal, parameters: TwilioParameters): Promise<TwilioAccountPageDto> {
    const { items, page } = new TwilioPager(`${ACCOUNTS_PATH}.json`, parameters).cut([
      await this.fetch(caller),
    ]);
    return { accounts: items, ...page };
  }

  async fetchBalance(caller: Principal): Promise<TwilioBalanceDto> {
    const { balance, currency } = await this.balances.get(caller, tenantIdOf(caller));
    return {
      account_sid: accountSidOf(caller),
      balance: balance === null ? null : toAmount(balance, 2),
      currency,
    };
  }
}
