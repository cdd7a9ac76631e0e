import { Controller, Delete, Get, Param, Post, Res } from '@nestjs/common';
import { ApiOkResponse, ApiParam, ApiResponse } from '@nestjs/swagger';
import type { Response } from 'express';
import { Caller, type Principal, Scopes } from '#access';
import { sendMediaFile } from '#messages';
import { Operation } from '#platform';
import { ApiTwilioForm, ApiTwilioQuery } from '../describe-twilio-parameters.js';
import { EXAMPLE_MEDIA_SID, TwilioMediaDto, TwilioMediaPageDto } from '../media/twilio-media.dto.js';
import { TwilioMediaService } from '../media/twilio-media.service.js';
import { PAGING_PARAMETERS } from '../twilio-paging.js';
import { TwilioParameters, TwilioParams } from '../twilio-parameters.js';
import { ACCOUNTS_PATH, ApiAccountSid, TwilioRoutes, XmlElement } from '../twilio-routes.js';
import { CREATE_PARAMETERS } from './read-create-request.js';
import { LIST_FILTERS } from './read-list-filter.js';
import { EXAMPLE_MESSAGE_SID, TwilioMessageDto, TwilioMessagePageDto } from './twilio-messages.dto.js';
import { TwilioMessagesService } from './twilio-messages.service.js';

const NO_ACCOUNT = { 404: 'Account not found' };
const NOT_FOUND = { 404: ['Message not found', 'Account not found'] };
const NO_MEDIA = { 404: ['Media not found', ...NOT_FOUND[404]] };
const ApiMediaSid = (): MethodDecorator => ApiParam({ name: 'mediaSid', example: EXAMPLE_MEDIA_SID });
const ApiMessageSid = (): MethodDecorator => ApiParam({ name: 'sid', example: EXAMPLE_MESSAGE_SID });

@TwilioRoutes('Message')
@ApiAccountSid()
@Controller(`${ACCOUNTS_PATH}/:accountSid`)
export class TwilioMessagesController {
  constructor(
    private readonly messages: TwilioMessagesService,
    private readonly media: TwilioMediaService,
  ) {}

  @Post('Messages.json')
  @Scopes('sms:send')
  @ApiTwilioForm(CREATE_PARAMETERS)
  @Operation('Create a message', {
    description: 'Every route of this API answers in XML if its path lacks `.json`.',
    status: 201,
    reply: TwilioMessageDto,
    errors: {
      400: [
        'The recipient has opted out',
        'No carrier for this sender and recipient can send media (MediaUrl)',
      ],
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
  @XmlElement('Media')
  @Operation("List a message's media", { reply: TwilioMediaPageDto, errors: NOT_FOUND })
  listMedia(
    @Caller() caller: Principal,
    @Param('sid') sid: string,
    @TwilioParams() parameters: TwilioParameters,
  ): Promise<TwilioMediaPageDto> {
    return this.media.list(caller, sid, parameters);
  }

  @Get('Messages/:sid/Media/:mediaSid.json')
  @Scopes('sms:read')
  @ApiMessageSid()
  @ApiMediaSid()
  @XmlElement('Media')
  @Operation('Describe a file of a message', { reply: TwilioMediaDto, errors: NO_MEDIA })
  fetchMedia(
    @Caller() caller: Principal,
    @Param('sid') sid: string,
    @Param('mediaSid') mediaSid: string,
  ): Promise<TwilioMediaDto> {
    return this.media.fetch(caller, sid, mediaSid);
  }

  @Get('Messages/:sid/Media/:mediaSid')
  @Scopes('sms:read')
  @ApiMessageSid()
  @ApiMediaSid()
  @ApiResponse({ status: 302, description: 'The message is outbound, and this leads to its `MediaUrl`.' })
  @ApiOkResponse({ content: { '*/*': { schema: { type: 'string', format: 'binary' } } } })
  @Operation('Download a file of a message', {
    errors: { ...NO_MEDIA, 409: 'The file is still being fetched from the carrier' },
  })
  async downloadMedia(
    @Caller() caller: Principal,
    @Param('sid') sid: string,
    @Param('mediaSid') mediaSid: string,
    @Res() response: Response,
  ): Promise<void> {
    const file = await this.media.read(caller, sid, mediaSid);
    if (file instanceof URL) response.status(302).location(file.href).end();
    else await sendMediaFile(response, file);
  }
}
