import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { DatabaseSession, OutboundHttpError, type OutboundReply } from '#platform';
import { jsonOf } from '../../../http-helpers/http-replies.js';
import { describeFailure, isSuccess, RingCentralError } from '../api/ringcentral-error.js';
import { RingCentralHttpClient } from '../api/ringcentral-http-client.js';
import { RingCentralConnectionsRepository } from './ringcentral-connections.repository.js';
import {
  assertNotPaused,
  RingCentralConnectionsService,
  type UsableConnection,
} from './ringcentral-connections.service.js';
import { parseTokens } from './tokens.js';

const JWT_GRANT = 'urn:ietf:params:oauth:grant-type:jwt-bearer';
const LOCK_POLL_MS = 100;
const SIGN_IN_ENDED = 'The RingCentral sign-in has ended: connect the account again';

/**
 * Provides a connection's access token. A refresh invalidates the old tokens, and a user may have only a few sessions,
 * so all processes share one pair of tokens and refresh it under a database lock. Tokens are erased only when
 * RingCentral itself says that they are no longer valid.
 */
@Injectable()
export class RingCentralTokenRefresher {
  constructor(
    private readonly databaseSession: DatabaseSession,
    private readonly connections: RingCentralConnectionsService,
    private readonly connectionsRepository: RingCentralConnectionsRepository,
    private readonly http: RingCentralHttpClient,
  ) {}

  async getAccessToken({ id, tokens }: UsableConnection): Promise<string> {
    return tokens && tokens.usableUntil > Date.now()
      ? tokens.accessToken
      : this.refresh(id, tokens?.accessToken);
  }

  /**
   * Returns an access token other than `stale`. If another caller refreshed while this one waited for the lock, that
   * caller's token is returned and RingCentral is not asked again.
   */
  async refresh(id: string, stale: string | undefined): Promise<string> {
    const name = `ringcentral-tokens:${id}`;
    let lock;
    while (!(lock = await this.databaseSession.tryLock(name))) await sleep(LOCK_POLL_MS);
    try {
      const connection = await this.connections.requireUsable({ id });
      const held = connection.tokens?.accessToken;
      if (held !== undefined && held !== stale) return held;
      const tokens = parseTokens(await this.obtainTokens(connection));
      await this.connections.storeTokens(connection, tokens);
      return tokens.accessToken;
    } finally {
      await lock.release();
    }
  }

  /** Tries the refresh token first, and falls back on the carrier's JWT if there is none or it is no longer valid. */
  private async obtainTokens(connection: UsableConnection): Promise<OutboundReply> {
    assertNotPaused(connection, 'auth');
    const { tokens, jwt } = connection;
    if (tokens?.refreshToken) {
      const form = { grant_type: 'refresh_token', refresh_token: tokens.refreshToken };
      const reply = await this.requestGrant(connection, form);
      if (jsonOf(reply).error !== 'invalid_grant') return this.requireSuccess(connection, reply);
      await this.connectionsRepository.update(connection, { sealedTokens: null, tokensDueAt: null });
    }
    if (jwt === undefined) throw new RingCentralError(SIGN_IN_ENDED);
    return this.requireSuccess(
      connection,
      await this.requestGrant(connection, { grant_type: JWT_GRANT, assertion: jwt }),
    );
  }

  private async requestGrant(
    { app }: UsableConnection,
    form: Record<string, string>,
  ): Promise<OutboundReply> {
    try {
      return await this.http.postOauth(app, 'token', form);
    } catch (error) {
      if (!(error instanceof OutboundHttpError)) throw error;
      throw new RingCentralError(`RingCentral cannot be reached for a token: ${error.message}`);
    }
  }

  /**
   * Throws unless the grant succeeded. A refusal also pauses calls, since RingCentral allows only five token requests a
   * minute.
   */
  private async requireSuccess(connection: UsableConnection, reply: OutboundReply): Promise<OutboundReply> {
    if (isSuccess(reply)) return reply;
    if (reply.status === 429) throw await this.connections.pauseAfterRateLimit(connection, 'auth', reply);
    const isRefusal = [400, 401, 403].includes(reply.status);
    if (isRefusal || reply.headers['retry-after'])
      throw await this.connections.pauseAfterRefusedSignIn(connection, reply);
    const { error, code } = describeFailure(reply);
    throw new RingCentralError(error, { code });
  }
}
