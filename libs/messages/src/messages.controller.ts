import { Body, Controller, Get, Headers, Post, Query, Req } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import type { Request } from 'express';
import { Caller, type Principal, Scopes } from '#access';
import { IdParam, IGNORED_FIELDS_HEADER, Operation, reportIgnoredFields } from '#platform';
import { NO_MMS_PRICE, NO_PRICE } from '#prices';
import { ApiIdempotencyKey } from './intake/idempotency-header.js';
import { MessageIntakeService } from './intake/message-intake.service.js';
import { MessageCancellationService, TOO_LATE } from './lifecycle/message-cancellation.service.js';
import { MessageQueryDto } from './message-query.dto.js';
import { MESSAGE_ID } from './message.entity.js';
import { CanceledDto, MessageDto, MessageListDto } from './messages.dto.js';
import { MessagesService } from './messages.service.js';
import { AcceptedDto, SEND_ERRORS, SendDto } from './send.dto.js';
import { TimelineDto } from './timeline.dto.js';

const errors = { 404: 'Message not found' };

@ApiTags('Messages')
@Controller('v1/sms')
export class MessagesController {
  constructor(
    private readonly intake: MessageIntakeService,
    private readonly messages: MessagesService,
    private readonly cancellation: MessageCancellationService,
  ) {}

  @Post('send')
  @Scopes('sms:send')
  @ApiIdempotencyKey()
  @Operation('Send a text', {
    description:
      'The 202 comes once the text is stored. A text that no carrier takes is accepted, and then fails.',
    status: 202,
    reply: AcceptedDto,
    headers: { [IGNORED_FIELDS_HEADER]: 'The fields of the request that this route does not know, if any.' },
    errors: {
      400: Object.values(SEND_ERRORS),
      402: ['The balance is too low', NO_PRICE, NO_MMS_PRICE],
      404: 'App not found',
      429: 'This key has reached its daily cap of 1000 messages',
    },
  })
  send(
    @Caller() caller: Principal,
    @Body() body: SendDto,
    @Req() request: Request,
    @Headers('Idempotency-Key') idempotencyKey?: string,
  ): Promise<AcceptedDto> {
    reportIgnoredFields(SendDto, request);
    return this.intake.accept(caller, body, { idempotencyKey });
  }

  @Get('status/:messageId')
  @Scopes('sms:read')
  @Operation('Read a message and its status', { reply: MessageDto, errors })
  status(@Caller() caller: Principal, @IdParam(MESSAGE_ID) messageId: string): Promise<MessageDto> {
    return this.messages.get(caller, messageId);
  }

  @Get('messages')
  @Scopes('sms:read')
  @Operation('List messages, newest first', { reply: MessageListDto })
  list(@Caller() caller: Principal, @Query() query: MessageQueryDto): Promise<MessageListDto> {
    return this.messages.list(caller, query);
  }

  @Post('messages/:messageId/cancel')
  @Scopes('sms:send')
  @Operation('Cancel a text that still waits', {
    description: 'What it cost is refunded. Canceling it again changes nothing.',
    reply: CanceledDto,
    errors: { ...errors, 409: Object.values(TOO_LATE) },
  })
  cancel(@Caller() caller: Principal, @IdParam(MESSAGE_ID) messageId: string): Promise<CanceledDto> {
    return this.cancellation.cancel(caller, messageId);
  }

  @Get('messages/:messageId/timeline')
  @Scopes('sms:read')
  @Operation('Read every step of a message: attempts, receipts and webhooks', { reply: TimelineDto, errors })
  timeline(@Caller() caller: Principal, @IdParam(MESSAGE_ID) messageId: string): Promise<TimelineDto> {
    return this.messages.timeline(caller, messageId);
  }
}
