import { Injectable, Logger } from '@nestjs/common';
import type { Request } from 'express';
import {
  assertScopes,
  AuthenticationService,
  clientAddressOf,
  type Principal,
  RateLimiter,
  RevocationWatcher,
} from '#access';
import {
  clientNetwork,
  databaseUnavailableError,
  describeError,
  DomainError,
  isDatabaseUnavailable,
  SECOND,
} from '#platform';
import { TenantStatusReader } from '#tenants';
import { RealtimeEventFeed } from '../relay/realtime-event-feed.js';
import { topicOf } from '../relay/topics.js';
import { SOCKET_TOKEN_PREFIX, SocketTokensService } from '../tokens/socket-tokens.service.js';
import { type ClientSocket, CLOSE_CODES } from './client-socket.js';
import { authFrameMissing, tokenInFrame, tokenInHandshake } from './offered-credential.js';
import { SocketQuota } from './socket-quota.js';

const AUTH_DEADLINE_MS = 5 * SECOND;
const MAX_UNAUTHENTICATED_PER_ADDRESS = 256;
const MAX_PER_TENANT = 1000;
/**
 * A tenant could multiply its limit by creating sub-tenants, so a root tenant and all below it share this
 * one.
 */
const MAX_PER_TENANT_TREE = 2500;

/**
 * Runs the life of one WebSocket connection. It authenticates the client, applies the rate limit and the
 * limits on open sockets, and then streams events until the client leaves or its credential is revoked.
 */
@Injectable()
export class SocketSessionService {
  private readonly logger = new Logger(SocketSessionService.name);
  private readonly unauthenticatedQuota = new SocketQuota(MAX_UNAUTHENTICATED_PER_ADDRESS);
  private readonly tenantQuota = new SocketQuota(MAX_PER_TENANT);
  private readonly tenantTreeQuota = new SocketQuota(MAX_PER_TENANT_TREE);

  constructor(
    private readonly authentication: AuthenticationService,
    private readonly rateLimiter: RateLimiter,
    private readonly revocationWatcher: RevocationWatcher,
    private readonly tokens: SocketTokensService,
    private readonly feed: RealtimeEventFeed,
    private readonly tenantStatus: TenantStatusReader,
  ) {}

  /** Never rejects: an error closes the socket. */
  async serve(socket: ClientSocket, handshake: Request): Promise<void> {
    try {
      const caller = await this.authenticate(socket, handshake);
      assertScopes(caller, 'sms:read');
      await this.rateLimiter.countUse(caller);
      socket.onEnd(this.tenantQuota.take(caller.tenantId ?? 'platform'));
      if (caller.tenantId)
        socket.onEnd(this.tenantTreeQuota.take(await this.tenantStatus.findRootId(caller.tenantId)));
      this.closeOnRevocation(socket, caller);
      await this.streamEvents(socket, caller);
    } catch (error) {
      this.refuse(socket, isDatabaseUnavailable(error) ? databaseUnavailableError() : error);
    }
  }

  private async authenticate(socket: ClientSocket, handshake: Request): Promise<Principal> {
    const ip = clientAddressOf(handshake);
    const freeSlot = this.unauthenticatedQuota.take(clientNetwork(ip));
    try {
      const token = tokenInHandshake(handshake) ?? (await this.awaitAuthFrame(socket));
      return await this.authentication.authenticate(ip, async () =>
        token.startsWith(SOCKET_TOKEN_PREFIX)
          ? this.authentication.recheck({ credential: await this.tokens.redeem(token), ip })
          : this.authentication.identify(token),
      );
    } finally {
      freeSlot();
    }
  }

  private async awaitAuthFrame(socket: ClientSocket): Promise<string> {
    const frame = await socket.readFirstFrame(AUTH_DEADLINE_MS);
    if (frame === undefined) throw authFrameMissing();
    return tokenInFrame(frame);
  }

  /** Closes the socket when its credential stops working, loses `sms:read`, or comes to reach other tenants. */
  private closeOnRevocation(socket: ClientSocket, caller: Principal): void {
    const stopWatching = this.revocationWatcher.watch(caller, {
      onRefused: (refusal) => this.refuse(socket, refusal),
      onChecked(current) {
        if (current.scopes.includes('sms:read') && topicOf(current) === topicOf(caller)) return;
        socket.close(CLOSE_CODES.refused, 'What this credential may read has changed');
      },
    });
    socket.onEnd(stopWatching);
  }

  /** `auth_ok` promises that no later event is missed, so it is sent only once the subscription is ready. */
  private async streamEvents(socket: ClientSocket, caller: Principal): Promise<void> {
    let sentAuthOk = false;
    const subscription = this.feed.subscribe(topicOf(caller), {
      onEvent(json) {
        if (sentAuthOk) socket.send(json);
      },
      onInterrupted: () => socket.close(CLOSE_CODES.tryAgain, 'Events may have been missed'),
    });
    socket.onEnd(() => subscription.cancel());
    await subscription.ready;
    socket.send({ type: 'auth_ok' });
    sentAuthOk = true;
  }

  /** A `DomainError` is explained to the client in an `auth_error` frame. Any other error is only logged. */
  private refuse(socket: ClientSocket, error: unknown): void {
    if (error instanceof DomainError) {
      socket.send({ type: 'auth_error', error: error.message });
      socket.close(
        [429, 503].includes(error.status) ? CLOSE_CODES.tryAgain : CLOSE_CODES.refused,
        error.code,
      );
    } else if (socket.isOpen) {
      this.logger.error(describeError(error, { stack: true }));
      socket.close(CLOSE_CODES.internalError);
    }
  }
}
