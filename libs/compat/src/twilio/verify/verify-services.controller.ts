import { Controller, Delete, Get, Param, Post } from '@nestjs/common';
import { ApiParam, ApiTags } from '@nestjs/swagger';
import { Caller, type Principal, Scopes } from '#access';
import { Operation } from '#platform';
import { TOO_MANY_PROFILES } from '#verifications';
import { ApiTwilioForm, ApiTwilioQuery } from '../describe-twilio-parameters.js';
import { PAGING_PARAMETERS } from '../twilio-paging.js';
import { TwilioParameters, TwilioParams } from '../twilio-parameters.js';
import { VerifyProfilesService } from './verify-profiles.service.js';
import { VERIFY_SERVICES_PATH } from './verify-reply-context.js';
import {
  EXAMPLE_SERVICE_SID,
  TwilioVerifyServiceDto,
  TwilioVerifyServicePageDto,
} from './verify-services.dto.js';

const errors = { 404: 'Service not found' };
const ApiServiceSid = (): MethodDecorator => ApiParam({ name: 'serviceSid', example: EXAMPLE_SERVICE_SID });

const SETTINGS = {
  FriendlyName: { description: 'The name in the text, of up to 32 characters.', example: 'Acme' },
  CodeLength: { description: '4 to 10. 6 by default.' },
  CustomCodeEnabled: { description: '`true` lets a verification bring its own code.' },
  DoNotShareWarningEnabled: { description: '`true` adds a warning to the text.' },
};

@ApiTags('Twilio Verify compatibility')
@Controller(VERIFY_SERVICES_PATH)
export class VerifyServicesController {
  constructor(private readonly services: VerifyProfilesService) {}

  @Post()
  @Scopes('sms:send')
  @ApiTwilioForm(SETTINGS)
  @Operation('Create a Verify service', {
    description: "It belongs to the key's app.",
    status: 201,
    reply: TwilioVerifyServiceDto,
    errors: { 409: TOO_MANY_PROFILES },
  })
  create(
    @Caller() caller: Principal,
    @TwilioParams() parameters: TwilioParameters,
  ): Promise<TwilioVerifyServiceDto> {
    return this.services.create(caller, parameters);
  }

  @Get()
  @Scopes('sms:send')
  @ApiTwilioQuery(PAGING_PARAMETERS)
  @Operation('List Verify services, newest first', { reply: TwilioVerifyServicePageDto })
  list(
    @Caller() caller: Principal,
    @TwilioParams() parameters: TwilioParameters,
  ): Promise<TwilioVerifyServicePageDto> {
    return this.services.list(caller, parameters);
  }

  @Get(':serviceSid')
  @Scopes('sms:send')
  @ApiServiceSid()
  @Operation('Read a Verify service', { reply: TwilioVerifyServiceDto, errors })
  get(@Caller() caller: Principal, @Param('serviceSid') sid: string): Promise<TwilioVerifyServiceDto> {
    return this.services.get(caller, sid);
  }

  @Post(':serviceSid')
  @Scopes('sms:send')
  @ApiServiceSid()
  @ApiTwilioForm(SETTINGS)
  @Operation('Change a Verify service', { reply: TwilioVerifyServiceDto, errors })
  update(
    @Caller() caller: Principal,
    @Param('serviceSid') sid: string,
    @TwilioParams() parameters: TwilioParameters,
  ): Promise<TwilioVerifyServiceDto> {
    return this.services.update(caller, sid, parameters);
  }

  @Delete(':serviceSid')
  @Scopes('sms:send')
  @ApiServiceSid()
  @Operation('Delete a Verify service', { status: 204, errors })
  delete(@Caller() caller: Principal, @Param('serviceSid') sid: string): Promise<void> {
    return this.services.delete(caller, sid);
  }
}
