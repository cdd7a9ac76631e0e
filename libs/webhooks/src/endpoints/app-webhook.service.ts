import { Injectable } from '@nestjs/common';
import type { App, AppWebhooks } from '#apps';
import { type Tx, VaultService } from '#platform';
import { newSigningSecret } from '../dispatch/signature.js';
import { ENDPOINT_ID, RESET_HEALTH } from './webhook-endpoint.entity.js';
import { WebhookEndpointsRepository } from './webhook-endpoints.repository.js';

/** Keeps the endpoint behind each app's `webhookUrl`. */
@Injectable()
export class AppWebhookService implements AppWebhooks {
  constructor(
    private readonly endpoints: WebhookEndpointsRepository,
    private readonly vault: VaultService,
  ) {}

  async open(tx: Tx, app: App): Promise<string> {
    const secret = newSigningSecret();
    await this.endpoints.insert(tx, {
      id: ENDPOINT_ID.create(),
      appId: app.id,
      kind: 'app',
      url: app.webhookUrl,
      events: ['sms_inbound'],
      statuses: [],
      secret: this.vault.seal(secret),
    });
    return secret;
  }

  /** Setting the URL enables it too, as a client that knows only apps has no other way. */
  async move(tx: Tx, app: App): Promise<void> {
    await this.endpoints.updateAppWebhook(tx, app.id, { url: app.webhookUrl, ...RESET_HEALTH });
  }
}
