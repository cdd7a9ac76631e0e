import { Controller, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type Principal, Scopes } from '#access';
import { Operation } from '#platform';
import { SocketTokenDto } from './socket-tokens.dto.js';
import { SocketTokensService } from './socket-tokens.service.js';

const PROTOCOL_DESCRIPTION = `
The token is good once, for 60 seconds. Connect to \`/ws\` and send \`{"type":"auth","token":"wst_..."}\` within 5 seconds;
a server may send \`{"type":"auth","apiKey":"..."}\` instead. After \`{"type":"auth_ok"}\` come the \`sms_status\` and
\`sms_inbound\` events of every tenant in your reach, and \`{"type":"ping"}\` every 30 seconds. A refusal is
\`{"type":"auth_error","error":"..."}\`, and then close code 1008.
`.trim();

@ApiTags('WebSocket')
@Controller('v1/ws')
export class SocketTokensController {
  constructor(private readonly tokens: SocketTokensService) {}

  @Post('token')
  @Scopes('sms:read')
  @Operation('Get a one-time token for the WebSocket at /ws', {
    description: PROTOCOL_DESCRIPTION,
    reply: SocketTokenDto,
  })
  issue(@Caller() caller: Principal): Promise<SocketTokenDto> {
    return this.tokens.issue(caller);
  }
}
