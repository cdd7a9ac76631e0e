import { Injectable } from '@nestjs/common';
import type { App, AppWebhooks } from '#apps';
import { type Tx, VaultService } from '#platform';
import { newSigningSecret } from '../dispatch/signature.js';
import { ENDPOINT_ID, RESET_HEALTH } from './webhook-endpoint.entity.js';
import { WebhookEndpointsRepository } from './webhook-endpoints.repository.js';

/**
 * Mirrors each app's `webhookUrl` in an endpoint of kind `app`, so that it is signed, retried and logged like
 * any other webhook. The apps lib calls this through the `APP_WEBHOOKS` extension point.
 */
@Injectable()
export class AppWebhookService implements AppWebhooks {
  constructor(
    private readonly endpoints: WebhookEndpointsRepository,
    private readonly vault: VaultService,
  ) {}

  async createEndpoint(tx: Tx, app: App): Promise<string> {
    const secret = newSigningSecret();
    await this.endpoints.insert(tx, {
      id: ENDPOINT_ID.create(),
      appId: app.id,
      kind: 'app',
      url: app.webhookUrl,
      events: ['sms_inbound'],
      statuses: [],
      secret: this.vault.encrypt(secret),
    });
    return secret;
  }

  /**
   * Follows a change of the app's `webhookUrl`. It also enables a disabled endpoint, because a client that
   * uses only the `/v1/apps` routes has no other way to do so.
   */
  async updateEndpointUrl(tx: Tx, app: App): Promise<void> {
    await this.endpoints.updateAppWebhook(tx, app.id, { url: app.webhookUrl, ...RESET_HEALTH });
  }
}
