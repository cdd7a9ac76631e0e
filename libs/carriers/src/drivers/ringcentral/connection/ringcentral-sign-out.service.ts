import { Injectable, Logger } from '@nestjs/common';
import { describeError } from '#platform';
import { RingCentralHttpClient } from '../api/ringcentral-http-client.js';
import { subscriptionPath } from '../maintenance/ringcentral-subscription.service.js';
import type { DecryptedConnection } from './ringcentral-connections.service.js';

/**
 * Deletes the webhook subscription and revokes the tokens, at RingCentral, of a connection that is no longer stored.
 */
@Injectable()
export class RingCentralSignOutService {
  private readonly logger = new Logger(RingCentralSignOutService.name);

  constructor(private readonly http: RingCentralHttpClient) {}

  /** Never throws: whatever it cannot remove will expire, and until then we refuse the subscription's events. */
  async signOut(
    connection: Pick<DecryptedConnection, 'app' | 'tokens' | 'subscriptionId'> | undefined,
  ): Promise<void> {
    const { app, tokens, subscriptionId } = connection ?? {};
    if (!app || !tokens) return;
    try {
      if (subscriptionId)
        await this.http.withToken(app, tokens.accessToken)('DELETE', subscriptionPath(subscriptionId));
      await this.http.postOauth(app, 'revoke', { token: tokens.refreshToken ?? tokens.accessToken });
    } catch (error) {
      this.logger.warn(`Signing out of RingCentral failed: ${describeError(error)}`);
    }
  }
}
