import { Controller, Get, HttpCode, Param, Post } from '@nestjs/common';
import { ApiExcludeController } from '@nestjs/swagger';
import { Caller, type Principal, Scopes } from '#access';
import { TwilioParameters, TwilioParams } from '../twilio-parameters.js';
import { SERVICES_PATH, TwilioMessagingServicesService } from './twilio-messaging-services.service.js';

/**
 * Twilio's path for these routes happens to start with `/v1`. They are kept out of the OpenAPI document, in which `/v1`
 * is the native API, and docs/from-twilio.md lists them.
 */
@ApiExcludeController()
@Controller(SERVICES_PATH)
export class TwilioMessagingServicesController {
  constructor(private readonly services: TwilioMessagingServicesService) {}

  @Get()
  @Scopes()
  list(@Caller() caller: Principal, @TwilioParams() parameters: TwilioParameters): Promise<object> {
    return this.services.list(caller, parameters);
  }

  @Get(':sid')
  @Scopes()
  fetch(@Caller() caller: Principal, @Param('sid') sid: string): Promise<object> {
    return this.services.fetch(caller, sid);
  }

  @Post(':sid')
  @HttpCode(200)
  @Scopes('webhooks:write', 'sms:read')
  update(
    @Caller() caller: Principal,
    @Param('sid') sid: string,
    @TwilioParams() parameters: TwilioParameters,
  ): Promise<object> {
    return this.services.update(caller, sid, parameters);
  }

  @Get(':sid/PhoneNumbers')
  @Scopes('carriers:read')
  listNumbers(
    @Caller() caller: Principal,
    @Param('sid') sid: string,
    @TwilioParams() parameters: TwilioParameters,
  ): Promise<object> {
    return this.services.listNumbers(caller, sid, parameters);
  }
}
