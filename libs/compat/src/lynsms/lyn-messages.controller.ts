import { Body, Controller, Get, Headers, Post, Query } from '@nestjs/common';
import { Caller, type Principal, Scopes } from '#access';
import { ApiIdempotencyKey, MESSAGE_ID, MessageQueryDto } from '#messages';
import { IdParam, Operation } from '#platform';
import { envelopeOf, LynRoutes } from './lyn-envelope.js';
import { LynBatchDto, LynBulkDto, LynMessageDto, LynMessageListDto, LynSendDto } from './lyn-messages.dto.js';
import { LynMessagesService } from './lyn-messages.service.js';

const MESSAGE_REPLY = envelopeOf(LynMessageDto);
const SEND_ERRORS = { 402: 'The balance is too low', 404: 'App not found' };

@LynRoutes()
@Controller('api/v1/messages')
export class LynMessagesController {
  constructor(private readonly messages: LynMessagesService) {}

  @Post('send')
  @Scopes('sms:send')
  @ApiIdempotencyKey()
  @Operation('Send a text', { status: 201, reply: MESSAGE_REPLY, errors: SEND_ERRORS })
  send(
    @Caller() caller: Principal,
    @Body() body: LynSendDto,
    @Headers('Idempotency-Key') idempotencyKey?: string,
  ): Promise<LynMessageDto> {
    return this.messages.send(caller, body, idempotencyKey);
  }

  @Post('bulk')
  @Scopes('sms:bulk')
  @ApiIdempotencyKey()
  @Operation('Send one text to as many as 1,000 recipients', {
    status: 202,
    reply: envelopeOf(LynBatchDto),
    errors: SEND_ERRORS,
  })
  sendBulk(
    @Caller() caller: Principal,
    @Body() body: LynBulkDto,
    @Headers('Idempotency-Key') idempotencyKey?: string,
  ): Promise<LynBatchDto> {
    return this.messages.sendBulk(caller, body, idempotencyKey);
  }

  @Get()
  @Scopes('sms:read')
  @Operation('List messages, newest first', { reply: envelopeOf(LynMessageListDto) })
  list(@Caller() caller: Principal, @Query() query: MessageQueryDto): Promise<LynMessageListDto> {
    return this.messages.list(caller, query);
  }

  @Get(':id')
  @Scopes('sms:read')
  @Operation('Read a message', { reply: MESSAGE_REPLY, errors: { 404: 'Message not found' } })
  get(@Caller() caller: Principal, @IdParam(MESSAGE_ID, 'id') messageId: string): Promise<LynMessageDto> {
    return this.messages.get(caller, messageId);
  }
}
