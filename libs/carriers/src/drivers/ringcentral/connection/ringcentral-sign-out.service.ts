import { Injectable, Logger } from '@nestjs/common';
import { describeError } from '#platform';
import { RingCentralHttpClient } from '../api/ringcentral-http-client.js';
import { subscriptionPath } from '../maintenance/ringcentral-subscription.service.js';
import type { DecryptedConnection } from './ringcentral-connections.repository.js';

/** Clears up at RingCentral after a connection that is no longer stored. */
@Injectable()
export class RingCentralSignOutService {
  private readonly logger = new Logger(RingCentralSignOutService.name);

  constructor(private readonly http: RingCentralHttpClient) {}

  /** It never fails: what it cannot remove expires, and the subscription's events are refused meanwhile. */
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
