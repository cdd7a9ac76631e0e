import { Controller, Get, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type Principal, Scopes } from '#access';
import { IdParam, Operation } from '#platform';
import {
  DeliveryDetailDto,
  DeliveryDto,
  DeliveryListDto,
  DeliveryQueryDto,
} from './webhook-deliveries.dto.js';
import { NOT_DELIVERABLE, WebhookDeliveriesService } from './webhook-deliveries.service.js';
import { DELIVERY_ID } from './webhook-delivery.entity.js';

const NOT_FOUND = { 404: 'Webhook delivery not found' };

@ApiTags('Webhooks')
@Controller('v1/webhook-deliveries')
export class WebhookDeliveriesController {
  constructor(private readonly deliveries: WebhookDeliveriesService) {}

  @Get()
  @Scopes('webhooks:read')
  @Operation('List deliveries, newest first', { reply: DeliveryListDto, errors: { 404: 'App not found' } })
  list(@Caller() caller: Principal, @Query() query: DeliveryQueryDto): Promise<DeliveryListDto> {
    return this.deliveries.list(caller, query);
  }

  @Get(':deliveryId')
  @Scopes('webhooks:read', 'sms:read')
  @Operation('Read a delivery, with its payload and its attempts', {
    reply: DeliveryDetailDto,
    errors: NOT_FOUND,
  })
  get(@Caller() caller: Principal, @IdParam(DELIVERY_ID) id: string): Promise<DeliveryDetailDto> {
    return this.deliveries.get(caller, id);
  }

  @Post(':deliveryId/replay')
  @Scopes('webhooks:write')
  @Operation('Send a delivery again now, with the same webhook-id', {
    description: 'If that fails, the retry schedule starts again.',
    reply: DeliveryDto,
    errors: { ...NOT_FOUND, 409: NOT_DELIVERABLE },
  })
  replay(@Caller() caller: Principal, @IdParam(DELIVERY_ID) id: string): Promise<DeliveryDto> {
    return this.deliveries.replay(caller, id);
  }
}
