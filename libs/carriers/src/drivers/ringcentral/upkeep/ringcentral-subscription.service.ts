import { Injectable } from '@nestjs/common';
import { DAY, MINUTE, newToken, SECOND, Settings, sha256 } from '#platform';
import { objectOf, textOf } from '../../../http-replies.js';
import { recordsOf } from '../api/account.js';
import { countsAsSend } from '../api/rate-groups.js';
import { RingCentralApiClient } from '../api/ringcentral-api-client.js';
import { RingCentralError, successOf } from '../api/ringcentral-error.js';
import { type Call, EXTENSION } from '../api/ringcentral-http-client.js';
import {
  type Connection,
  RingCentralConnectionsRepository,
} from '../connection/ringcentral-connections.repository.js';
import { halfwayTo } from '../connection/tokens.js';
import { RingCentralSenderLogsRepository } from '../sending/ringcentral-sender-logs.repository.js';

export const RINGCENTRAL_EVENTS = 'v1/webhooks/ringcentral';

const SUBSCRIPTIONS = '/restapi/v1.0/subscription';
const LIFE_MS = 7 * DAY;
const CHECK_MS = MINUTE;
const EVENT_FILTERS = [
  `${EXTENSION}/message-store/instant?type=SMS`,
  `${EXTENSION}/message-store?type=SMS&direction=Outbound`,
];

export const subscriptionPath = (id: string): string => `${SUBSCRIPTIONS}/${encodeURIComponent(id)}`;

/** Keeps a connection's webhook subscription alive. RingCentral blacklists or drops one without a word. */
@Injectable()
export class RingCentralSubscriptionService {
  constructor(
    private readonly api: RingCentralApiClient,
    private readonly connections: RingCentralConnectionsRepository,
    private readonly senderLogs: RingCentralSenderLogsRepository,
    private readonly settings: Settings,
  ) {}

  get address(): string {
    return `${this.settings.publicUrl}/${RINGCENTRAL_EVENTS}`;
  }

  async keep(connection: Connection): Promise<void> {
    const call = this.api.of(connection);
    const { subscriptionId, subscriptionRenewsAt } = connection;
    if (!subscriptionId || !subscriptionRenewsAt) return this.create(connection, call);

    const path = subscriptionPath(subscriptionId);
    const reply = await call('GET', path);
    if (reply.status === 404) return this.create(connection, call);
    const { status, deliveryMode } = successOf(reply);
    const { address = this.address } = objectOf(deliveryMode);
    if (status !== 'Active' || address !== this.address) {
      await call('DELETE', path);
      return this.create(connection, call);
    }
    const isDue = subscriptionRenewsAt.getTime() <= Date.now();
    const renewsAt = isDue ? renewalOf(successOf(await call('POST', `${path}/renew`))) : subscriptionRenewsAt;
    await this.connections.update(connection, scheduleOf(renewsAt));
  }

  private async create(connection: Connection, call: Call): Promise<void> {
    const verificationToken = newToken('');
    // Stored first, as an event can come before the reply does.
    await this.connections.update(connection, {
      subscriptionId: null,
      verificationHash: sha256(verificationToken),
    });
    const reply = await call('POST', SUBSCRIPTIONS, {
      eventFilters: EVENT_FILTERS,
      expiresIn: LIFE_MS / SECOND,
      deliveryMode: { transportType: 'WebHook', address: this.address, verificationToken },
    });
    if (countsAsSend(reply)) await this.senderLogs.countOtherCall(connection.carrierId);
    const subscription = successOf(reply);
    await this.connections.update(connection, {
      subscriptionId: textOf(subscription.id) ?? null,
      ...scheduleOf(renewalOf(subscription)),
      // No event will tell of what came while there was no subscription.
      storeDueAt: new Date(),
    });
    const [disabled] = recordsOf(subscription.disabledFilters);
    if (disabled)
      throw new RingCentralError(
        `RingCentral disabled an event filter: ${textOf(disabled.message) ?? 'no reason'}`,
      );
  }
}

function renewalOf({ expirationTime }: Record<string, unknown>): Date {
  return halfwayTo(Date.parse(String(expirationTime)) || Date.now() + LIFE_MS);
}

function scheduleOf(renewsAt: Date): { subscriptionRenewsAt: Date; subscriptionDueAt: Date } {
  return {
    subscriptionRenewsAt: renewsAt,
    subscriptionDueAt: new Date(Math.min(renewsAt.getTime(), Date.now() + CHECK_MS)),
  };
}
