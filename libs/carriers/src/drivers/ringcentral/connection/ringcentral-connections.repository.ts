import { Injectable } from '@nestjs/common';
import {
  DatabaseService,
  MINUTE,
  newToken,
  type OutboundReply,
  Settings,
  toStorable,
  type Tx,
  VaultService,
} from '#platform';
import { CarrierCircuitBreaker } from '../../../carrier-circuit-breaker.js';
import { CarrierDriverRegistry } from '../../../carrier-driver-registry.js';
import { Carrier } from '../../../carrier.entity.js';
import { retryAfterMs } from '../../../http-replies.js';
import type { GroupPause, RateGroup } from '../api/rate-groups.js';
import { describeFailure, RingCentralError } from '../api/ringcentral-error.js';
import type { RingCentralApp } from '../api/ringcentral-http-client.js';
import { RINGCENTRAL_URL, type RingCentralConfig } from '../ringcentral-config.js';
import { RingCentralConnection } from './ringcentral-connection.entity.js';
import { halfwayTo, type OauthTokens } from './tokens.js';

export const NO_OAUTH_APP =
  'The gateway has no RingCentral app: set RINGCENTRAL_CLIENT_ID and RINGCENTRAL_CLIENT_SECRET';

const PAUSE_GROUP =
  'UPDATE ringcentral_connections SET group_pauses = group_pauses || $2::jsonb WHERE id = $1';

/** A stored connection, with its carrier and its secrets. */
export interface DecryptedConnection extends RingCentralConnection {
  readonly carrier: Carrier;
  /** Nothing, if the gateway's OAuth app has left its settings. */
  readonly app: RingCentralApp | undefined;
  readonly jwt: string | undefined;
  readonly tokens: OauthTokens | undefined;
}

export type UsableConnection = DecryptedConnection & { readonly app: RingCentralApp };

export type ConnectionKey = { id: string } | { carrierId: string };

/** What the OAuth flow obtained. */
export interface OauthSignIn {
  readonly tokens: OauthTokens;
  readonly accountId: string | null;
  readonly senders: string[];
}

@Injectable()
export class RingCentralConnectionsRepository {
  constructor(
    private readonly database: DatabaseService,
    private readonly drivers: CarrierDriverRegistry,
    private readonly circuitBreaker: CarrierCircuitBreaker,
    private readonly settings: Settings,
    private readonly vault: VaultService,
  ) {}

  /** One query, so that the credentials and the tokens belong together. */
  async find(key: ConnectionKey, tx = this.database.manager): Promise<DecryptedConnection | undefined> {
    const row = (await tx
      .createQueryBuilder(RingCentralConnection, 'connection')
      .innerJoinAndMapOne('connection.carrier', Carrier, 'carrier', 'carrier.id = connection.carrierId')
      .where(key)
      .getOne()) as (RingCentralConnection & { carrier: Carrier }) | null;
    if (!row) return undefined;
    const tokens = row.sealedTokens
      ? (JSON.parse(this.vault.open(row.sealedTokens)) as OauthTokens)
      : undefined;
    if (row.byOauth) return { ...row, tokens, app: this.settings.ringCentral, jwt: undefined };
    const {
      jwt,
      baseUrl = RINGCENTRAL_URL,
      ...app
    } = this.drivers.open<RingCentralConfig>(row.carrier).config;
    return { ...row, tokens, app: { ...app, baseUrl }, jwt };
  }

  /** Throws `RingCentralError` if no call may be made now, or none of that group. */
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

  async update(
    { id }: Pick<DecryptedConnection, 'id'>,
    changes: Partial<RingCentralConnection>,
  ): Promise<void> {
    await this.database.manager.update(RingCentralConnection, { id }, changes);
  }

  /** Starts a carrier's connection afresh. Only its place in the message store carries over. */
  async replace(
    tx: Tx,
    carrierId: string,
    old: DecryptedConnection | undefined,
    signIn?: OauthSignIn,
  ): Promise<void> {
    const now = new Date();
    const { extensionId = null, senders = [], readFrom = now, readUntil = now } = old ?? {};
    await tx.delete(RingCentralConnection, { carrierId });
    await tx.insert(RingCentralConnection, {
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
    return this.update(connection, this.tokenColumns(tokens, connection));
  }

  /** After a 429. Any call of the group during its penalty would start that again, and the other groups go on. */
  async pauseAfterRateLimit(
    connection: DecryptedConnection,
    group: RateGroup,
    reply: OutboundReply,
  ): Promise<RingCentralError> {
    const { error, code } = describeFailure(reply);
    const restMs = retryAfterMs(reply) ?? MINUTE;
    await this.pauseGroup(connection, group, { until: Date.now() + restMs, reason: toStorable(error) });
    return new RingCentralError(error, { code, restMs });
  }

  async pauseGroup({ id }: DecryptedConnection, group: RateGroup, pause: GroupPause): Promise<void> {
    await this.database.query(PAUSE_GROUP, [id, JSON.stringify({ [group]: pause })]);
  }

  /** After a refused sign-in, without which no call can be made. */
  async pauseAfterRefusedSignIn(
    connection: DecryptedConnection,
    reply: OutboundReply,
  ): Promise<RingCentralError> {
    const { error, code } = describeFailure(reply);
    const restMs = retryAfterMs(reply) ?? MINUTE;
    await this.update(connection, {
      pausedUntil: new Date(Date.now() + restMs),
      pauseReason: toStorable(error),
    });
    await this.circuitBreaker.failed(connection.carrierId, error, restMs);
    return new RingCentralError(error, { code, restMs });
  }

  private tokenColumns(
    tokens: OauthTokens,
    known: Pick<RingCentralConnection, 'extensionId' | 'createdAt'>,
  ): Partial<RingCentralConnection> {
    const { extensionId = known.extensionId } = tokens;
    return {
      sealedTokens: this.vault.seal(JSON.stringify(tokens)),
      tokensDueAt: tokens.refreshToken ? halfwayTo(tokens.expiresAt) : null,
      extensionId,
      // Another user's earlier texts are not caught up on.
      ...(extensionId !== known.extensionId && { readFrom: known.createdAt, readUntil: known.createdAt }),
    };
  }
}

export function assertNotPaused({ groupPauses }: DecryptedConnection, group: RateGroup): void {
  const { until = 0, reason } = groupPauses[group] ?? {};
  const restMs = until - Date.now();
  if (restMs <= 0) return;
  throw new RingCentralError(reason ?? "RingCentral's allowance for this minute is spent", {
    restMs,
    isSelfImposed: !reason,
  });
}
