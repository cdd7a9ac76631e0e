import { Body, Controller, Delete, Get, Post, Put, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type Principal, Scopes } from '#access';
import { IdParam, OkDto, Operation } from '#platform';
import { RecoverDto, RecoveredDto } from '../deliveries/webhook-deliveries.dto.js';
import { NOT_DELIVERABLE, WebhookDeliveriesService } from '../deliveries/webhook-deliveries.service.js';
import { CLOSED_REASONS } from './closed-reason.js';
import { INBOUND_ONLY, SET_BY_MESSAGES, SET_THROUGH_APP } from './endpoint-kinds.js';
import { ENDPOINT_ID } from './webhook-endpoint.entity.js';
import {
  CreatedEndpointDto,
  CreateEndpointDto,
  EndpointDto,
  EndpointListDto,
  EndpointQueryDto,
  INVALID_URL,
  RotatedSecretDto,
  RotateSecretDto,
  TestResultDto,
  UpdateEndpointDto,
} from './webhook-endpoints.dto.js';
import { TOO_MANY_ENDPOINTS, WebhookEndpointsService } from './webhook-endpoints.service.js';
import { NO_WEBHOOK_URL, WebhookTestService } from './webhook-test.service.js';

const NOT_FOUND = { 404: 'Webhook endpoint not found' };

@ApiTags('Webhooks')
@Controller('v1/webhook-endpoints')
export class WebhookEndpointsController {
  constructor(
    private readonly endpoints: WebhookEndpointsService,
    private readonly deliveries: WebhookDeliveriesService,
    private readonly testEvents: WebhookTestService,
  ) {}

  @Post()
  @Scopes('webhooks:write', 'sms:read')
  @Operation('Add an endpoint and get its signing secret', {
    description: "It is sent its tenant's inbound texts, and the statuses of the texts that its app sends.",
    status: 201,
    reply: CreatedEndpointDto,
    errors: { 400: INVALID_URL, 404: ['App not found', 'API key not found'], 409: TOO_MANY_ENDPOINTS },
  })
  create(@Caller() caller: Principal, @Body() body: CreateEndpointDto): Promise<CreatedEndpointDto> {
    return this.endpoints.create(caller, body);
  }

  @Get()
  @Scopes('webhooks:read')
  @Operation("List endpoints with their health, apps' webhookUrls and triggers included", {
    reply: EndpointListDto,
    errors: { 404: 'App not found' },
  })
  list(@Caller() caller: Principal, @Query() query: EndpointQueryDto): Promise<EndpointListDto> {
    return this.endpoints.list(caller, query);
  }

  @Get(':endpointId')
  @Scopes('webhooks:read')
  @Operation('Read an endpoint and its health', { reply: EndpointDto, errors: NOT_FOUND })
  get(@Caller() caller: Principal, @IdParam(ENDPOINT_ID) id: string): Promise<EndpointDto> {
    return this.endpoints.get(caller, id);
  }

  @Put(':endpointId')
  @Scopes('webhooks:write')
  @Operation('Change, disable or enable an endpoint', {
    reply: EndpointDto,
    errors: { ...NOT_FOUND, 400: INVALID_URL, 409: [SET_THROUGH_APP, INBOUND_ONLY, SET_BY_MESSAGES] },
  })
  update(
    @Caller() caller: Principal,
    @IdParam(ENDPOINT_ID) id: string,
    @Body() body: UpdateEndpointDto,
  ): Promise<EndpointDto> {
    return this.endpoints.update(caller, id, body);
  }

  @Delete(':endpointId')
  @Scopes('webhooks:write')
  @Operation('Delete an endpoint; its deliveries stay in the log', {
    reply: OkDto,
    errors: { ...NOT_FOUND, 409: [SET_THROUGH_APP, SET_BY_MESSAGES] },
  })
  delete(@Caller() caller: Principal, @IdParam(ENDPOINT_ID) id: string): Promise<OkDto> {
    return this.endpoints.delete(caller, id);
  }

  @Post(':endpointId/rotate-secret')
  @Scopes('webhooks:write')
  @Operation('Replace the signing secret; for a while both sign', {
    reply: RotatedSecretDto,
    errors: { ...NOT_FOUND, 409: SET_BY_MESSAGES },
  })
  rotateSecret(
    @Caller() caller: Principal,
    @IdParam(ENDPOINT_ID) id: string,
    @Body() body: RotateSecretDto,
  ): Promise<RotatedSecretDto> {
    return this.endpoints.rotateSecret(caller, id, body);
  }

  @Post(':endpointId/test')
  @Scopes('webhooks:write')
  @Operation('Send a signed test event, and see how it went', {
    description:
      "It is sent once, to a disabled endpoint too. Another product's format gets a made-up inbound text.",
    reply: TestResultDto,
    errors: { ...NOT_FOUND, 400: NO_WEBHOOK_URL, 409: [SET_BY_MESSAGES, CLOSED_REASONS.keyStopped] },
  })
  test(@Caller() caller: Principal, @IdParam(ENDPOINT_ID) id: string): Promise<TestResultDto> {
    return this.testEvents.sendToEndpoint(caller, id);
  }

  @Post(':endpointId/recover')
  @Scopes('webhooks:write')
  @Operation('Send again all that has failed or been missed since a time', {
    reply: RecoveredDto,
    errors: { ...NOT_FOUND, 409: NOT_DELIVERABLE },
  })
  recover(
    @Caller() caller: Principal,
    @IdParam(ENDPOINT_ID) id: string,
    @Body() body: RecoverDto,
  ): Promise<RecoveredDto> {
    return this.deliveries.recover(caller, id, body.since);
  }
}
