import { Injectable } from '@nestjs/common';
import { DAY, MINUTE, newToken, SECOND, Settings, sha256 } from '#platform';
import { objectOf, stringOf } from '../../../http-helpers/http-replies.js';
import { recordsOf } from '../api/account.js';
import { countsAsSend } from '../api/rate-groups.js';
import { RingCentralApiClient } from '../api/ringcentral-api-client.js';
import { bodyOrThrow, RingCentralError } from '../api/ringcentral-error.js';
import { type ApiCall, EXTENSION_PATH } from '../api/ringcentral-http-client.js';
import { RingCentralConnectionsRepository } from '../connection/ringcentral-connections.repository.js';
import type { DecryptedConnection } from '../connection/ringcentral-connections.service.js';
import { halfwayTo } from '../connection/tokens.js';
import { RingCentralSenderLogsService } from '../sending/ringcentral-sender-logs.service.js';

export const RINGCENTRAL_EVENTS_PATH = 'v1/webhooks/ringcentral';

const SUBSCRIPTIONS_PATH = '/restapi/v1.0/subscription';
const LIFE_MS = 7 * DAY;
const CHECK_MS = MINUTE;
const EVENT_FILTERS = [
  `${EXTENSION_PATH}/message-store/instant?type=SMS`,
  `${EXTENSION_PATH}/message-store?type=SMS&direction=Outbound`,
];

export const subscriptionPath = (id: string): string => `${SUBSCRIPTIONS_PATH}/${encodeURIComponent(id)}`;

/**
 * Keeps a connection's webhook subscription alive. RingCentral may blacklist or drop a subscription without notice, so
 * it is checked every minute. It is created again if it is gone, inactive or has another URL, and renewed halfway to
 * its expiry.
 */
@Injectable()
export class RingCentralSubscriptionService {
  constructor(
    private readonly api: RingCentralApiClient,
    private readonly connectionsRepository: RingCentralConnectionsRepository,
    private readonly senderLogs: RingCentralSenderLogsService,
    private readonly settings: Settings,
  ) {}

  get address(): string {
    return `${this.settings.publicUrl}/${RINGCENTRAL_EVENTS_PATH}`;
  }

  async ensureActive(connection: DecryptedConnection): Promise<void> {
    const call = this.api.forConnection(connection);
    const { subscriptionId, subscriptionRenewsAt } = connection;
    if (!subscriptionId || !subscriptionRenewsAt) return this.create(connection, call);

    const path = subscriptionPath(subscriptionId);
    const reply = await call('GET', path);
    if (reply.status === 404) return this.create(connection, call);
    const { status, deliveryMode } = bodyOrThrow(reply);
    const { address = this.address } = objectOf(deliveryMode);
    if (status !== 'Active' || address !== this.address) {
      await call('DELETE', path);
      return this.create(connection, call);
    }
    const isDue = subscriptionRenewsAt.getTime() <= Date.now();
    const renewsAt = isDue
      ? renewalTimeOf(bodyOrThrow(await call('POST', `${path}/renew`)))
      : subscriptionRenewsAt;
    await this.connectionsRepository.update(connection, scheduleColumns(renewsAt));
  }

  private async create(connection: DecryptedConnection, call: ApiCall): Promise<void> {
    const verificationToken = newToken('');
    // The token's hash is stored first, because an event can arrive before the reply does.
    await this.connectionsRepository.update(connection, {
      subscriptionId: null,
      verificationHash: sha256(verificationToken),
    });
    const reply = await call('POST', SUBSCRIPTIONS_PATH, {
      eventFilters: EVENT_FILTERS,
      expiresIn: LIFE_MS / SECOND,
      deliveryMode: { transportType: 'WebHook', address: this.address, verificationToken },
    });
    if (countsAsSend(reply)) await this.senderLogs.countOtherCall(connection.carrierId);
    const subscription = bodyOrThrow(reply);
    await this.connectionsRepository.update(connection, {
      subscriptionId: stringOf(subscription.id) ?? null,
      ...scheduleColumns(renewalTimeOf(subscription)),
      // Poll the store now, since no event will tell of what arrived while there was no subscription.
      storeDueAt: new Date(),
    });
    const [disabled] = recordsOf(subscription.disabledFilters);
    if (disabled)
      throw new RingCentralError(
        `RingCentral disabled an event filter: ${stringOf(disabled.message) ?? 'no reason'}`,
      );
  }
}

function renewalTimeOf({ expirationTime }: Record<string, unknown>): Date {
  return halfwayTo(Date.parse(String(expirationTime)) || Date.now() + LIFE_MS);
}

function scheduleColumns(renewsAt: Date): { subscriptionRenewsAt: Date; subscriptionDueAt: Date } {
  return {
    subscriptionRenewsAt: renewsAt,
    subscriptionDueAt: new Date(Math.min(renewsAt.getTime(), Date.now() + CHECK_MS)),
  };
}
