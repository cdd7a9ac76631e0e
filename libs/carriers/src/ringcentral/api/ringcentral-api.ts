import { Injectable } from '@nestjs/common';
import { type ConnectionKey, Connections } from '../connection/connections.js';
import { TokenRefresher } from '../connection/token-refresher.js';
import { rateGroupOf, spentForMs } from './rate-groups.js';
import { type Call, RingCentralHttp } from './ringcentral-http.js';

/** Calls RingCentral for a stored connection: with a live token, and never during a pause of the call's rate group. */
@Injectable()
export class RingCentralApi {
  constructor(
    private readonly http: RingCentralHttp,
    private readonly connections: Connections,
    private readonly refresher: TokenRefresher,
  ) {}

  /** An `OutboundHttpError` from it always concerns the call itself, and never a token's refresh. */
  of(key: ConnectionKey): Call {
    return async (...request) => {
      const group = rateGroupOf(request[0], request[1]);
      // Read for each call, since another process may have paused it or replaced its tokens.
      const connection = await this.connections.usable('id' in key ? { id: key.id } : key, group);
      const token = await this.refresher.accessToken(connection);
      let reply = await this.http.withToken(connection.app, token)(...request);
      if (reply.status === 401) {
        const fresh = await this.refresher.replace(connection.id, token);
        reply = await this.http.withToken(connection.app, fresh)(...request);
      }
      if (reply.status === 429) throw await this.connections.penalize(connection, group, reply);
      const spentMs = spentForMs(reply);
      // The reply matters more than the pause: a text that has left must not look as if it had not.
      if (spentMs)
        await this.connections
          .pauseGroup(connection, group, { until: Date.now() + spentMs })
          .catch(() => undefined);
      return reply;
    };
  }
}
