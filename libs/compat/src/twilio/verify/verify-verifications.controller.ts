import { Controller, Get, Param, Post } from '@nestjs/common';
import { ApiParam, ApiTags } from '@nestjs/swagger';
import { Caller, type Principal, Scopes } from '#access';
import { Operation } from '#platform';
import { NOT_TO_A_SANDBOX } from '#verifications';
import { ApiTwilioForm } from '../describe-twilio-parameters.js';
import { TwilioParameters, TwilioParams } from '../twilio-parameters.js';
import { VerifyCodesService } from './verify-codes.service.js';
import { VERIFY_SERVICES_PATH } from './verify-reply-context.js';
import { EXAMPLE_SERVICE_SID } from './verify-services.dto.js';
import {
  EXAMPLE_VERIFICATION_SID,
  TwilioVerificationCheckDto,
  TwilioVerificationDto,
} from './verify-verifications.dto.js';

const errors = { 404: ['Service not found', 'Verification not found'] };
const ApiVerificationSid = (): MethodDecorator =>
  ApiParam({
    name: 'sid',
    example: EXAMPLE_VERIFICATION_SID,
    description: "Its SID, or its recipient's number.",
  });

@ApiTags('Twilio Verify compatibility')
@ApiParam({ name: 'serviceSid', example: EXAMPLE_SERVICE_SID })
@Controller(`${VERIFY_SERVICES_PATH}/:serviceSid`)
export class VerifyVerificationsController {
  constructor(private readonly codes: VerifyCodesService) {}

  @Post('Verifications')
  @Scopes('sms:send')
  @ApiTwilioForm({
    To: { description: 'In E.164.', example: '+15551234567' },
    Channel: { description: 'Only `sms`.', example: 'sms' },
    CustomCode: { description: '4 to 10 digits, if the service has `CustomCodeEnabled`.' },
    CustomFriendlyName: { description: "Takes the place of the service's name in the text." },
    AppHash: { description: "For Android's SMS Retriever." },
    Locale: { description: 'Only English.' },
  })
  @Operation('Send a one-time code', {
    description: 'For ten minutes, a repeat sends the same code under the same SID.',
    status: 201,
    reply: TwilioVerificationDto,
    errors: {
      402: 'The balance is too low',
      404: 'Service not found',
      409: NOT_TO_A_SANDBOX,
      422: 'No carrier sends from +15550001111 to +15551234567',
    },
  })
  start(
    @Caller() caller: Principal,
    @Param('serviceSid') serviceSid: string,
    @TwilioParams() parameters: TwilioParameters,
  ): Promise<TwilioVerificationDto> {
    return this.codes.start(caller, serviceSid, parameters);
  }

  @Get('Verifications/:sid')
  @Scopes('sms:send')
  @ApiVerificationSid()
  @Operation('Read a pending verification', { reply: TwilioVerificationDto, errors })
  get(
    @Caller() caller: Principal,
    @Param('serviceSid') serviceSid: string,
    @Param('sid') sid: string,
  ): Promise<TwilioVerificationDto> {
    return this.codes.get(caller, { serviceSid, sid });
  }

  @Post('Verifications/:sid')
  @Scopes('sms:send')
  @ApiVerificationSid()
  @ApiTwilioForm({ Status: { description: '`canceled` or `approved`.', example: 'canceled' } })
  @Operation('Cancel or approve a pending verification', { reply: TwilioVerificationDto, errors })
  update(
    @Caller() caller: Principal,
    @Param('serviceSid') serviceSid: string,
    @Param('sid') sid: string,
    @TwilioParams() parameters: TwilioParameters,
  ): Promise<TwilioVerificationDto> {
    return this.codes.update(caller, { serviceSid, sid }, parameters);
  }

  @Post('VerificationCheck')
  @Scopes('sms:send')
  @ApiTwilioForm({
    Code: { description: 'What the person entered.', example: '123456' },
    To: { description: 'Give this or `VerificationSid`.', example: '+15551234567' },
    VerificationSid: { description: 'Give this or `To`.' },
  })
  @Operation('Check a code that a person entered', {
    description: 'A wrong code is a 200 too, so read `status`.',
    reply: TwilioVerificationCheckDto,
    errors,
  })
  check(
    @Caller() caller: Principal,
    @Param('serviceSid') serviceSid: string,
    @TwilioParams() parameters: TwilioParameters,
  ): Promise<TwilioVerificationCheckDto> {
    return this.codes.check(caller, serviceSid, parameters);
  }
}
