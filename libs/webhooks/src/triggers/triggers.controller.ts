import { Body, Controller, Delete, Param, Post, Res } from '@nestjs/common';
import { ApiParam, ApiTags } from '@nestjs/swagger';
import type { Response } from 'express';
import { Caller, type Principal, Scopes } from '#access';
import { OkDto, Operation } from '#platform';
import { ENDPOINT_ID } from '../endpoints/webhook-endpoint.entity.js';
import { TOO_MANY_ENDPOINTS } from '../endpoints/webhook-endpoints.service.js';
import { INVALID_CALLBACK_URL, SubscribeDto, SubscriptionDto } from './triggers.dto.js';
import { TRIGGERS_PATH, TriggersService } from './triggers.service.js';

@ApiTags('Webhooks')
@Controller(TRIGGERS_PATH)
export class TriggersController {
  constructor(private readonly triggers: TriggersService) {}

  @Post('subscribe')
  @Scopes('webhooks:write', 'sms:read')
  @Operation('Subscribe a workflow to inbound texts', {
    description: 'The `Location` header of the reply is the address to `DELETE` to unsubscribe.',
    status: 201,
    reply: SubscriptionDto,
    errors: { 400: INVALID_CALLBACK_URL, 404: 'App not found', 409: TOO_MANY_ENDPOINTS },
  })
  async subscribe(
    @Caller() caller: Principal,
    @Body() body: SubscribeDto,
    @Res({ passthrough: true }) response: Response,
  ): Promise<SubscriptionDto> {
    const subscription = await this.triggers.subscribe(caller, body);
    response.location(this.triggers.locationOf(subscription.id));
    return subscription;
  }

  @Delete(':triggerId')
  @Scopes('webhooks:write')
  @ApiParam({ name: 'triggerId', example: ENDPOINT_ID.example })
  @Operation('Unsubscribe a workflow', { reply: OkDto, errors: { 404: 'Trigger not found' } })
  unsubscribe(@Caller() caller: Principal, @Param('triggerId') id: string): Promise<OkDto> {
    return this.triggers.unsubscribe(caller, id);
  }

  @Delete('subscribe/:triggerId')
  @Scopes('webhooks:write')
  @ApiParam({ name: 'triggerId', example: ENDPOINT_ID.example })
  @Operation("Unsubscribe a workflow (an alias that Gravity SMS's Power Automate connector calls)", {
    reply: OkDto,
    errors: { 404: 'Trigger not found' },
  })
  unsubscribeByAlias(@Caller() caller: Principal, @Param('triggerId') id: string): Promise<OkDto> {
    return this.triggers.unsubscribe(caller, id);
  }
}
