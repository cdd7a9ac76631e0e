import { Controller, Get } from '@nestjs/common';
import { Caller, type Principal, Scopes } from '#access';
import { Operation } from '#platform';
import { ApiTwilioQuery } from '../describe-twilio-parameters.js';
import { PAGING_PARAMETERS } from '../twilio-paging.js';
import { TwilioParameters, TwilioParams } from '../twilio-parameters.js';
import { ACCOUNTS_PATH, ApiAccountSid, TwilioRoutes, XmlElement } from '../twilio-routes.js';
import { TwilioAccountDto, TwilioAccountPageDto, TwilioBalanceDto } from './twilio-account.dto.js';
import { TwilioAccountService } from './twilio-account.service.js';

const errors = { 404: 'Account not found' };

@TwilioRoutes('Account')
@Controller()
export class TwilioAccountController {
  constructor(private readonly account: TwilioAccountService) {}

  @Get(`${ACCOUNTS_PATH}.json`)
  @Scopes()
  @ApiTwilioQuery(PAGING_PARAMETERS)
  @Operation('List accounts, which is only your own', { reply: TwilioAccountPageDto })
  list(
    @Caller() caller: Principal,
    @TwilioParams() parameters: TwilioParameters,
  ): Promise<TwilioAccountPageDto> {
    return this.account.list(caller, parameters);
  }

  @Get(`${ACCOUNTS_PATH}/:accountSid.json`)
  @Scopes()
  @ApiAccountSid()
  @Operation('Fetch your account', { reply: TwilioAccountDto, errors })
  fetch(@Caller() caller: Principal): Promise<TwilioAccountDto> {
    return this.account.fetch(caller);
  }

  @Get(`${ACCOUNTS_PATH}/:accountSid/Balance.json`)
  @Scopes('balance:read')
  @XmlElement('Balance')
  @ApiAccountSid()
  @Operation('Fetch the balance', { reply: TwilioBalanceDto, errors })
  fetchBalance(@Caller() caller: Principal): Promise<TwilioBalanceDto> {
    return this.account.fetchBalance(caller);
  }
}
