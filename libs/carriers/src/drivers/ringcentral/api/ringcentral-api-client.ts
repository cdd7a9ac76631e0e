import { Injectable } from '@nestjs/common';
import {
  type ConnectionKey,
  RingCentralConnectionsRepository,
} from '../connection/ringcentral-connections.repository.js';
import { RingCentralConnectionsService } from '../connection/ringcentral-connections.service.js';
import { RingCentralTokenRefresher } from '../connection/ringcentral-token-refresher.js';
import { exhaustedForMs, rateGroupOf } from './rate-groups.js';
import { type ApiCall, RingCentralHttpClient } from './ringcentral-http-client.js';

/**
 * Calls RingCentral's API on behalf of a stored connection. It supplies a valid access token, and repeats the call once
 * with a fresh token after a 401. It pauses a rate-limit group that is used up, and refuses calls during the pause.
 */
@Injectable()
export class RingCentralApiClient {
  constructor(
    private readonly http: RingCentralHttpClient,
    private readonly connections: RingCentralConnectionsService,
    private readonly connectionsRepository: RingCentralConnectionsRepository,
    private readonly refresher: RingCentralTokenRefresher,
  ) {}

  /**
   * Returns a function that makes calls for this connection. An `OutboundHttpError` from it always concerns the call
   * itself, and never a token refresh, so the caller can tell whether its request may have been sent.
   */
  forConnection(key: ConnectionKey): ApiCall {
    return async (...request) => {
      const group = rateGroupOf(request[0], request[1]);
      // The connection is read for each call, since another process may have paused it or replaced its tokens.
      const connection = await this.connections.requireUsable('id' in key ? { id: key.id } : key, group);
      const token = await this.refresher.getAccessToken(connection);
      let reply = await this.http.withToken(connection.app, token)(...request);
      if (reply.status === 401) {
        const fresh = await this.refresher.refresh(connection.id, token);
        reply = await this.http.withToken(connection.app, fresh)(...request);
      }
      if (reply.status === 429) throw await this.connections.pauseAfterRateLimit(connection, group, reply);
      const exhaustedMs = exhaustedForMs(reply);
      // A failure to store the pause is ignored: a message that was sent must not look as if it had not been.
      if (exhaustedMs)
        await this.connectionsRepository
          .pauseGroup(connection, group, { until: Date.now() + exhaustedMs })
          .catch(() => undefined);
      return reply;
    };
  }
}
