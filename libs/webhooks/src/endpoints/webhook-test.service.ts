import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { AppsService } from '#apps';
import { ConflictError, InvalidInputError, OK } from '#platform';
import { WebhookDeliveriesRepository } from '../deliveries/webhook-deliveries.repository.js';
import { DELIVERY_ID } from '../deliveries/webhook-delivery.entity.js';
import { WebhookQueueRepository } from '../dispatch/webhook-queue.repository.js';
import { WebhookSender } from '../dispatch/webhook-sender.js';
import { TEST_MESSAGE, testPayload } from '../payloads.js';
import { CLOSED_REASONS } from './closed-reason.js';
import { assertNotCallback } from './endpoint-kinds.js';
import { WebhookEndpoint } from './webhook-endpoint.entity.js';
import type { TestResultDto } from './webhook-endpoints.dto.js';
import { WebhookEndpointsRepository } from './webhook-endpoints.repository.js';
import { WebhookEndpointsService } from './webhook-endpoints.service.js';

export const NO_WEBHOOK_URL = 'App has no webhookUrl configured';

/**
 * Sends a signed test event while the caller waits. It bypasses the queue and is not retried. The attempt
 * appears in the delivery log, but does not count towards the endpoint's health.
 */
@Injectable()
export class WebhookTestService {
  constructor(
    private readonly apps: AppsService,
    private readonly endpoints: WebhookEndpointsService,
    private readonly endpointsRepository: WebhookEndpointsRepository,
    private readonly deliveriesRepository: WebhookDeliveriesRepository,
    private readonly queue: WebhookQueueRepository,
    private readonly sender: WebhookSender,
  ) {}

  async sendToApp(caller: Principal, appId: string): Promise<TestResultDto> {
    await this.apps.findManaged(caller, appId);
    return this.send(await this.endpointsRepository.findAppWebhook(appId));
  }

  async sendToEndpoint(caller: Principal, id: string): Promise<TestResultDto> {
    return this.send(await this.endpoints.find(caller, id));
  }

  private async send(endpoint: WebhookEndpoint): Promise<TestResultDto> {
    if (!endpoint.url) throw new InvalidInputError(NO_WEBHOOK_URL);
    assertNotCallback(endpoint);
    const settings = await this.queue.readEndpoint(endpoint.id);
    if (settings.hasLostItsKey) throw new ConflictError('endpoint_closed', CLOSED_REASONS.keyStopped);
    const event = testPayload();
    const delivery = {
      id: DELIVERY_ID.create(),
      payload: JSON.stringify(event),
      messageId: null,
      messageStatus: null,
      carrierRef: null,
    };
    const target = this.sender.prepareTarget(settings);
    const { attempt } = await this.sender.post(
      target,
      { ...delivery, createdAt: event.timestamp },
      TEST_MESSAGE,
    );
    const { status = null, error } = attempt;
    await this.deliveriesRepository.insert({
      ...delivery,
      endpointId: endpoint.id,
      event: 'test',
      status: error ? 'failed' : 'succeeded',
      error,
      attempts: 1,
      log: [attempt],
    });
    return error ? { ok: false, status, error } : OK;
  }
}
