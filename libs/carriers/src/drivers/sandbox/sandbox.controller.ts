import { Body, Controller, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type Principal, Scopes } from '#access';
import { Operation } from '#platform';
import { SandboxInboundService } from './sandbox-inbound.service.js';
import { PlayedReplyDto, SandboxReplyDto } from './sandbox.dto.js';

@ApiTags('Messages')
@Controller('v1/sandbox')
export class SandboxController {
  constructor(private readonly sandboxInbound: SandboxInboundService) {}

  @Post('inbound')
  @Scopes('sms:send')
  @Operation('Play an inbound text on a sandbox carrier', {
    status: 202,
    reply: PlayedReplyDto,
    errors: { 400: 'No sandbox carrier takes texts for +15550001111', 404: 'Tenant not found' },
  })
  inbound(@Caller() caller: Principal, @Body() body: SandboxReplyDto): Promise<PlayedReplyDto> {
    return this.sandboxInbound.simulate(caller, body);
  }
}
