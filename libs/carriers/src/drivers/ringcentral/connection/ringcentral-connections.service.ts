import { Injectable } from '@nestjs/common';
import { MINUTE, newToken, type OutboundReply, Settings, toStorable, type Tx, VaultService } from '#platform';
import { CarrierCircuitBreaker } from '../../../carrier-circuit-breaker.js';
import { CarrierDriverRegistry } from '../../../carrier-driver-registry.js';
import { Carrier } from '../../../carrier.entity.js';
import { retryAfterMs } from '../../../http-helpers/http-replies.js';
import type { RateGroup } from '../api/rate-groups.js';
import { describeFailure, RingCentralError } from '../api/ringcentral-error.js';
import type { RingCentralApp } from '../api/ringcentral-http-client.js';
import { RINGCENTRAL_URL, type RingCentralConfig } from '../ringcentral-config.js';
import { RingCentralConnection } from './ringcentral-connection.entity.js';
import {
  type ConnectionKey,
  RingCentralConnectionsRepository,
} from './ringcentral-connections.repository.js';
import { halfwayTo, type OauthTokens } from './tokens.js';

export const NO_OAUTH_APP =
  'The gateway has no RingCentral app: set RINGCENTRAL_CLIENT_ID and RINGCENTRAL_CLIENT_SECRET';
export const ALLOWANCE_SPENT = "RingCentral's allowance for this minute is spent";

/** A stored connection, with its carrier and its decrypted secrets. */
export interface DecryptedConnection extends RingCentralConnection {
  readonly carrier: Carrier;
  /** The RingCentral app to call as. It is undefined if the gateway's OAuth app has been removed from the settings. */
  readonly app: RingCentralApp | undefined;
  readonly jwt: string | undefined;
  readonly tokens: OauthTokens | undefined;
}

export type UsableConnection = DecryptedConnection & { readonly app: RingCentralApp };

/** What the OAuth flow obtained. */
export interface OauthSignIn {
  readonly tokens: OauthTokens;
  readonly accountId: string | null;
  readonly senders: string[];
}

/**
 * Manages each carrier's `RingCentralConnection`: it decrypts and stores the tokens, and pauses calls when RingCentral
 * refuses them. Pauses are kept in the database, so that every process observes them.
 */
@Injectable()
export class RingCentralConnectionsService {
  constructor(
    private readonly connectionsRepository: RingCentralConnectionsRepository,
    private readonly drivers: CarrierDriverRegistry,
    private readonly circuitBreaker: CarrierCircuitBreaker,
    private readonly settings: Settings,
    private readonly vault: VaultService,
  ) {}

  async find(key: ConnectionKey, tx?: Tx): Promise<DecryptedConnection | undefined> {
    const row = await this.connectionsRepository.findWithCarrier(key, tx);
    if (!row) return undefined;
    const tokens = row.sealedTokens
      ? (JSON.parse(this.vault.decrypt(row.sealedTokens)) as OauthTokens)
      : undefined;
    if (row.byOauth) return { ...row, tokens, app: this.settings.ringCentral, jwt: undefined };
    const {
      jwt,
      baseUrl = RINGCENTRAL_URL,
      ...app
    } = this.drivers.decrypt<RingCentralConfig>(row.carrier).config;
    return { ...row, tokens, app: { ...app, baseUrl }, jwt };
  }

  /** Finds a connection, and throws `RingCentralError` if it may make no call now, or none in this rate-limit group. */
  async requireUsable(key: ConnectionKey, group?: RateGroup): Promise<UsableConnection> {
    const connection = await this.find(key);
    if (!connection) throw new RingCentralError('The RingCentral connection has been replaced or removed');
    const { app, pausedUntil, pauseReason } = connection;
    if (!app) throw new RingCentralError(NO_OAUTH_APP);
    const restMs = (pausedUntil?.getTime() ?? 0) - Date.now();
    if (restMs > 0) throw new RingCentralError(pauseReason ?? '', { restMs });
    if (group) assertNotPaused(connection, group);
    return { ...connection, app };
  }

  /**
   * Gives a carrier a new connection. Only its user, its numbers and its place in the message store carry over from the
   * old one.
   */
  async replace(
    tx: Tx,
    carrierId: string,
    old: DecryptedConnection | undefined,
    signIn?: OauthSignIn,
  ): Promise<void> {
    const now = new Date();
    const { extensionId = null, senders = [], readFrom = now, readUntil = now } = old ?? {};
    await this.connectionsRepository.replace(tx, {
      id: newToken('rcc_'),
      carrierId,
      byOauth: signIn !== undefined,
      extensionId,
      senders: signIn?.senders ?? senders,
      accountId: signIn?.accountId,
      readFrom,
      readUntil,
      sendersDueAt: now,
      subscriptionDueAt: now,
      storeDueAt: now,
      ...(signIn && this.tokenColumns(signIn.tokens, { extensionId, createdAt: now })),
    });
  }

  storeTokens(connection: DecryptedConnection, tokens: OauthTokens): Promise<void> {
    return this.connectionsRepository.update(connection, this.tokenColumns(tokens, connection));
  }

  /**
   * Pauses one rate-limit group after a 429, and returns the error to throw. Any call in the group during its penalty
   * period would restart the penalty. The other groups are not affected.
   */
  async pauseAfterRateLimit(
    connection: DecryptedConnection,
    group: RateGroup,
    reply: OutboundReply,
  ): Promise<RingCentralError> {
    const { error, code } = describeFailure(reply);
    const restMs = retryAfterMs(reply) ?? MINUTE;
    await this.connectionsRepository.pauseGroup(connection, group, {
      until: Date.now() + restMs,
      reason: toStorable(error),
    });
    return new RingCentralError(error, { code, restMs });
  }

  /** Pauses all calls after a refused sign-in, opens the circuit breaker, and returns the error to throw. */
  async pauseAfterRefusedSignIn(
    connection: DecryptedConnection,
    reply: OutboundReply,
  ): Promise<RingCentralError> {
    const { error, code } = describeFailure(reply);
    const restMs = retryAfterMs(reply) ?? MINUTE;
    await this.connectionsRepository.update(connection, {
      pausedUntil: new Date(Date.now() + restMs),
      pauseReason: toStorable(error),
    });
    await this.circuitBreaker.recordFailure(connection.carrierId, error, restMs);
    return new RingCentralError(error, { code, restMs });
  }

  private tokenColumns(
    tokens: OauthTokens,
    known: Pick<RingCentralConnection, 'extensionId' | 'createdAt'>,
  ): Partial<RingCentralConnection> {
    const { extensionId = known.extensionId } = tokens;
    return {
      sealedTokens: this.vault.encrypt(JSON.stringify(tokens)),
      tokensDueAt: tokens.refreshToken ? halfwayTo(tokens.expiresAt) : null,
      extensionId,
      // If the tokens are a different user's, that user's messages from before this connection are not fetched.
      ...(extensionId !== known.extensionId && { readFrom: known.createdAt, readUntil: known.createdAt }),
    };
  }
}

export function assertNotPaused({ groupPauses }: DecryptedConnection, group: RateGroup): void {
  const { until = 0, reason } = groupPauses[group] ?? {};
  const restMs = until - Date.now();
  if (restMs <= 0) return;
  throw new RingCentralError(reason ?? ALLOWANCE_SPENT, {
    restMs,
    isSelfImposed: !reason,
  });
}
