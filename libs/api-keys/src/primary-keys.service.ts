import { Injectable } from '@nestjs/common';
import {
  APP_SCOPES,
  assertCovers,
  assertOutranks,
  NO_LIMITS,
  type Principal,
  rateLimitOf,
  SCOPES,
} from '#access';
import type { App, AppKeys, AppKeySummary, NewPrimaryKey, RotatedKeyDto } from '#apps';
import { DatabaseService, newToken, type Tx } from '#platform';
import { ApiKeyIssuer } from './api-key-issuer.js';
import { ApiKey } from './api-key.entity.js';
import { appKeyAuthority } from './key-authority.js';

/** The key that an app is registered with, and that `rotate-key` replaces. */
@Injectable()
export class PrimaryKeysService implements AppKeys {
  constructor(
    private readonly database: DatabaseService,
    private readonly issuer: ApiKeyIssuer,
  ) {}

  /** Registering has no fields for limits, so the key is as confined as its maker. */
  async issuePrimary(tx: Tx, caller: Principal, app: App, token = newToken('sgw_')): Promise<NewPrimaryKey> {
    const scopes = [...(app.role === 'admin' ? SCOPES : APP_SCOPES)];
    const usualRate = rateLimitOf(appKeyAuthority({ ...NO_LIMITS, scopes, impersonatedRole: null }, app));
    const rateLimit = !caller.isAdmin && rateLimitOf(caller) < usualRate ? rateLimitOf(caller) : null;
    const request = { ...caller.limits, rateLimit, scopes, token, name: 'Primary', notes: null };
    const { key } = await this.issuer.issue(tx, caller, app, { ...request, isPrimary: true, smpp: false });
    return { keyId: key.id, apiKey: token, apiKeyPrefix: key.prefix };
  }

  rotatePrimary(caller: Principal, app: App): Promise<RotatedKeyDto> {
    return this.database.transaction(async (tx) => {
      await this.database.lock(tx, `keys:${app.id}`);
      const key = await tx.findOneByOrFail(ApiKey, { appId: app.id, isPrimary: true });
      if (!key.revokedAt) return this.issuer.rotate(tx, caller, { ...key, app }, 0);
      // A revoked key stays revoked, so a new one takes its place and its settings.
      await tx.update(ApiKey, { id: key.id }, { isPrimary: false });
      const request = { ...key, token: newToken('sgw_'), smpp: false, model: key };
      return (await this.issuer.issue(tx, caller, app, request)).secrets;
    });
  }

  async assertMaySetActive(tx: Tx, caller: Principal, app: App, isActive: boolean): Promise<void> {
    const keys = await tx.findBy(ApiKey, [
      { appId: app.id, isPrimary: true },
      { appId: app.id, isActive: true },
    ]);
    for (const key of keys) {
      const authority = appKeyAuthority(key, app);
      if (isActive && !app.isActive && key.isActive) assertCovers(caller, authority, authority);
      else if (isActive || key.isPrimary) assertOutranks(caller, authority);
    }
  }

  async summariseByApp(appIds: string[]): Promise<Map<string, AppKeySummary>> {
    const rows = await this.database.query<AppKeySummary & { appId: string }>(
      `SELECT app_id AS "appId", max(prefix) FILTER (WHERE is_primary) AS "apiKeyPrefix",
         max(last_used_at) AS "lastUsedAt"
       FROM api_keys WHERE app_id = ANY ($1) GROUP BY app_id`,
      [appIds],
    );
    return new Map(rows.map(({ appId, ...facts }) => [appId, facts]));
  }
}
