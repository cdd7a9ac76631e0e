import { Injectable } from '@nestjs/common';
import {
  type ConnectionKey,
  RingCentralConnectionsRepository,
} from '../connection/ringcentral-connections.repository.js';
import { RingCentralTokenRefresher } from '../connection/ringcentral-token-refresher.js';
import { rateGroupOf, exhaustedForMs } from './rate-groups.js';
import { type ApiCall, RingCentralHttpClient } from './ringcentral-http-client.js';

/** Calls RingCentral for a stored connection: with a live token, and never during a pause of the call's rate group. */
@Injectable()
export class RingCentralApiClient {
  constructor(
    private readonly http: RingCentralHttpClient,
    private readonly connections: RingCentralConnectionsRepository,
    private readonly refresher: RingCentralTokenRefresher,
  ) {}

  /** An `OutboundHttpError` from it always concerns the call itself, and never a token's refresh. */
  forConnection(key: ConnectionKey): ApiCall {
    return async (...request) => {
      const group = rateGroupOf(request[0], request[1]);
      // Read for each call, since another process may have paused it or replaced its tokens.
      const connection = await this.connections.requireUsable('id' in key ? { id: key.id } : key, group);
      const token = await this.refresher.getAccessToken(connection);
      let reply = await this.http.withToken(connection.app, token)(...request);
      if (reply.status === 401) {
        const fresh = await this.refresher.refresh(connection.id, token);
        reply = await this.http.withToken(connection.app, fresh)(...request);
      }
      if (reply.status === 429) throw await this.connections.pauseAfterRateLimit(connection, group, reply);
      const exhaustedMs = exhaustedForMs(reply);
      // The reply matters more than the pause: a text that has left must not look as if it had not.
      if (exhaustedMs)
        await this.connections
          .pauseGroup(connection, group, { until: Date.now() + exhaustedMs })
          .catch(() => undefined);
      return reply;
    };
  }
}
