import { Controller, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type Principal, Scopes } from '#access';
import { IdParam, Operation } from '#platform';
import { MESSAGE_ID } from '../../message.entity.js';
import { RedactedDto } from './redaction.dto.js';
import { RedactionService, STILL_WAITING } from './redaction.service.js';

@ApiTags('Messages')
@Controller('v1/sms')
export class RedactionController {
  constructor(private readonly redaction: RedactionService) {}

  @Post('messages/:messageId/redact')
  @Scopes('sms:send')
  @Operation('Blank the text of a finished message, everywhere', {
    description:
      'It cannot be undone. Its numbers, status and cost remain. Redacting it again changes nothing.',
    reply: RedactedDto,
    errors: { 404: 'Message not found', 409: STILL_WAITING },
  })
  redact(@Caller() caller: Principal, @IdParam(MESSAGE_ID) messageId: string): Promise<RedactedDto> {
    return this.redaction.redact(caller, messageId);
  }
}
