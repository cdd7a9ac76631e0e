import { Controller, Delete, Get, Param, Post } from '@nestjs/common';
import { ApiParam } from '@nestjs/swagger';
import { Caller, type Principal, Scopes } from '#access';
import { Operation } from '#platform';
import { ApiTwilioForm, ApiTwilioQuery } from '../describe-twilio-parameters.js';
import { PAGING_PARAMETERS } from '../twilio-paging.js';
import { TwilioParameters, TwilioParams } from '../twilio-parameters.js';
import { ACCOUNTS_PATH, ApiAccountSid, TwilioRoutes } from '../twilio-routes.js';
import { CREATE_PARAMETERS } from './read-create-request.js';
import { LIST_FILTERS } from './read-list-filter.js';
import {
  EXAMPLE_MESSAGE_SID,
  TwilioMediaPageDto,
  TwilioMessageDto,
  TwilioMessagePageDto,
} from './twilio-messages.dto.js';
import { TwilioMessagesService } from './twilio-messages.service.js';

const NO_ACCOUNT = { 404: 'Account not found' };
const NOT_FOUND = { 404: ['Message not found', 'Account not found'] };
const ApiMessageSid = (): MethodDecorator => ApiParam({ name: 'sid', example: EXAMPLE_MESSAGE_SID });

@TwilioRoutes('Message')
@ApiAccountSid()
@Controller(`${ACCOUNTS_PATH}/:accountSid`)
export class TwilioMessagesController {
  constructor(private readonly messages: TwilioMessagesService) {}

  @Post('Messages.json')
  @Scopes('sms:send')
  @ApiTwilioForm(CREATE_PARAMETERS)
  @Operation('Create a message', {
    description: 'Every route of this API answers in XML if its path lacks `.json`.',
    status: 201,
    reply: TwilioMessageDto,
    errors: {
      400: ['The recipient has opted out', 'MediaUrl is not supported: no carrier takes media'],
      402: 'The balance is too low',
      ...NO_ACCOUNT,
    },
  })
  create(
    @Caller() caller: Principal,
    @TwilioParams() parameters: TwilioParameters,
  ): Promise<TwilioMessageDto> {
    return this.messages.create(caller, parameters);
  }

  @Get('Messages.json')
  @Scopes('sms:read')
  @ApiTwilioQuery({ ...LIST_FILTERS, ...PAGING_PARAMETERS })
  @Operation("List the tenant's messages, newest first", { reply: TwilioMessagePageDto, errors: NO_ACCOUNT })
  list(
    @Caller() caller: Principal,
    @TwilioParams() parameters: TwilioParameters,
  ): Promise<TwilioMessagePageDto> {
    return this.messages.list(caller, parameters);
  }

  @Get('Messages/:sid.json')
  @Scopes('sms:read')
  @ApiMessageSid()
  @Operation('Fetch a message', { reply: TwilioMessageDto, errors: NOT_FOUND })
  fetch(@Caller() caller: Principal, @Param('sid') sid: string): Promise<TwilioMessageDto> {
    return this.messages.fetch(caller, sid);
  }

  @Post('Messages/:sid.json')
  @Scopes('sms:send')
  @ApiMessageSid()
  @ApiTwilioForm({
    Status: {
      description: '`canceled`. Or send an empty `Body` in its place, to redact.',
      example: 'canceled',
    },
  })
  @Operation('Cancel or redact a message', {
    reply: TwilioMessageDto,
    errors: { ...NOT_FOUND, 409: ['Too late to cancel', 'The message still waits to be sent'] },
  })
  update(
    @Caller() caller: Principal,
    @Param('sid') sid: string,
    @TwilioParams() parameters: TwilioParameters,
  ): Promise<TwilioMessageDto> {
    return this.messages.update(caller, sid, parameters);
  }

  @Delete('Messages/:sid.json')
  @Scopes('sms:send')
  @ApiMessageSid()
  @Operation('Delete a finished message for good', {
    description: 'Totals and the ledger remain.',
    status: 204,
    errors: { ...NOT_FOUND, 409: 'The message still waits to be sent' },
  })
  delete(@Caller() caller: Principal, @Param('sid') sid: string): Promise<void> {
    return this.messages.delete(caller, sid);
  }

  @Get('Messages/:sid/Media.json')
  @Scopes('sms:read')
  @ApiMessageSid()
  @ApiTwilioQuery(PAGING_PARAMETERS)
  @Operation("List a message's media", { reply: TwilioMediaPageDto, errors: NOT_FOUND })
  listMedia(
    @Caller() caller: Principal,
    @Param('sid') sid: string,
    @TwilioParams() parameters: TwilioParameters,
  ): Promise<TwilioMediaPageDto> {
    return this.messages.listMedia(caller, sid, parameters);
  }
}
