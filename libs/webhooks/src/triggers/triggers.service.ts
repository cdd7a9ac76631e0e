import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { ActingAppResolver, WebhookUrlPolicy } from '#apps';
import { NotFoundError, type OkDto, Settings } from '#platform';
import { WebhookEndpointsService } from '../endpoints/webhook-endpoints.service.js';
import { INVALID_CALLBACK_URL, type SubscribeDto, type SubscriptionDto } from './triggers.dto.js';

export const TRIGGERS_PATH = 'v1/triggers/sms-received';

/**
 * A trigger is the subscription that a workflow tool, such as Microsoft Power Automate, makes in order to
 * start a flow on each inbound message. It is stored as a webhook endpoint of kind `trigger`, and is
 * delivered like any other, but with a payload of its own (`TriggerEvent`).
 */
@Injectable()
export class TriggersService {
  constructor(
    private readonly settings: Settings,
    private readonly actingAppResolver: ActingAppResolver,
    private readonly webhookUrlPolicy: WebhookUrlPolicy,
    private readonly endpoints: WebhookEndpointsService,
  ) {}

  async subscribe(caller: Principal, fields: SubscribeDto): Promise<SubscriptionDto> {
    const { callbackUrl: url, phoneNumber } = fields;
    await this.webhookUrlPolicy.assertSettable(caller, url, 'callbackUrl', INVALID_CALLBACK_URL);
    const app = await this.actingAppResolver.resolve(caller, fields);
    return this.endpoints.addToApp(caller, app, {
      kind: 'trigger',
      url,
      phoneNumber,
      events: ['sms_inbound'],
      statuses: [],
    });
  }

  /** Returns the URL that the workflow tool calls with `DELETE` to unsubscribe. */
  locationOf(id: string): string {
    return `${this.settings.publicUrl}/${TRIGGERS_PATH}/${id}`;
  }

  async unsubscribe(caller: Principal, id: string): Promise<OkDto> {
    const endpoint = await this.endpoints.findOrNull(caller, id);
    if (endpoint?.kind !== 'trigger') throw new NotFoundError('Trigger');
    return this.endpoints.delete(caller, id);
  }
}
