import { Controller, Get, Param, Post } from '@nestjs/common';
import { ApiParam } from '@nestjs/swagger';
import { Caller, type Principal, Scopes } from '#access';
import { Operation } from '#platform';
import { ApiTwilioForm, ApiTwilioQuery } from '../describe-twilio-parameters.js';
import { PAGING_PARAMETERS } from '../twilio-paging.js';
import { TwilioParameters, TwilioParams } from '../twilio-parameters.js';
import { ACCOUNTS_PATH, ApiAccountSid, TwilioRoutes } from '../twilio-routes.js';
import { EXAMPLE_NUMBER_SID, TwilioNumberDto, TwilioNumberPageDto } from './twilio-numbers.dto.js';
import { NUMBER_FILTERS, TwilioNumbersService } from './twilio-numbers.service.js';

const NOT_FOUND = { 404: ['Phone number not found', 'Account not found'] };

@TwilioRoutes('IncomingPhoneNumber')
@ApiAccountSid()
@Controller(`${ACCOUNTS_PATH}/:accountSid`)
export class TwilioNumbersController {
  constructor(private readonly numbers: TwilioNumbersService) {}

  @Get('IncomingPhoneNumbers.json')
  @Scopes('carriers:read')
  @ApiTwilioQuery({ ...NUMBER_FILTERS, ...PAGING_PARAMETERS })
  @Operation("List the numbers of the tenant's carriers", {
    reply: TwilioNumberPageDto,
    errors: { 404: 'Account not found' },
  })
  list(
    @Caller() caller: Principal,
    @TwilioParams() parameters: TwilioParameters,
  ): Promise<TwilioNumberPageDto> {
    return this.numbers.list(caller, parameters);
  }

  @Get('IncomingPhoneNumbers/:sid.json')
  @Scopes('carriers:read')
  @ApiParam({ name: 'sid', example: EXAMPLE_NUMBER_SID })
  @Operation('Fetch a number', { reply: TwilioNumberDto, errors: NOT_FOUND })
  fetch(@Caller() caller: Principal, @Param('sid') sid: string): Promise<TwilioNumberDto> {
    return this.numbers.fetch(caller, sid);
  }

  @Post('IncomingPhoneNumbers/:sid.json')
  @Scopes('carriers:read', 'webhooks:write', 'sms:read')
  @ApiParam({ name: 'sid', example: EXAMPLE_NUMBER_SID })
  @ApiTwilioForm({
    SmsUrl: { description: 'An empty one removes it.', example: 'https://orders.example.com/sms' },
    SmsMethod: { description: '`POST` or `GET`.' },
  })
  @Operation("Set the URL that gets a number's inbound texts", {
    description: 'It makes or changes a webhook endpoint of the format `twilio`.',
    reply: TwilioNumberDto,
    errors: { ...NOT_FOUND, 409: 'The app has too many webhook endpoints' },
  })
  update(
    @Caller() caller: Principal,
    @Param('sid') sid: string,
    @TwilioParams() parameters: TwilioParameters,
  ): Promise<TwilioNumberDto> {
    return this.numbers.update(caller, sid, parameters);
  }
}
