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
import { ApiKeysRepository } from './api-keys.repository.js';
import { appKeyAuthority } from './key-authority.js';

/**
 * Serves the apps lib's `APP_KEYS` extension point. It mainly looks after an app's primary key: the one that the app is
 * registered with, and that `rotate-key` replaces.
 */
@Injectable()
export class PrimaryKeysService implements AppKeys {
  constructor(
    private readonly database: DatabaseService,
    private readonly keysRepository: ApiKeysRepository,
    private readonly issuer: ApiKeyIssuer,
  ) {}

  /**
   * Registering an app has no fields for limits, so the key takes the caller's allowlist and expiry. It also takes the
   * caller's rate limit if that is below the default and the caller is no admin.
   */
  async issuePrimary(tx: Tx, caller: Principal, app: App, token = newToken('sgw_')): Promise<NewPrimaryKey> {
    const scopes = [...(app.role === 'admin' ? SCOPES : APP_SCOPES)];
    const defaultRateLimit = rateLimitOf(
      appKeyAuthority({ ...NO_LIMITS, scopes, impersonatedRole: null }, app),
    );
    const rateLimit = !caller.isAdmin && rateLimitOf(caller) < defaultRateLimit ? rateLimitOf(caller) : null;
    const request = { ...caller.limits, rateLimit, scopes, token, name: 'Primary', notes: null };
    const { key } = await this.issuer.issue(tx, caller, app, { ...request, isPrimary: true });
    return { keyId: key.id, apiKey: token, apiKeyPrefix: key.prefix };
  }

  rotatePrimary(caller: Principal, app: App): Promise<RotatedKeyDto> {
    return this.database.transaction(async (tx) => {
      await this.keysRepository.lockKeysOf(tx, app.id);
      const key = await this.keysRepository.getPrimary(tx, app.id);
      if (!key.revokedAt) return this.issuer.rotate(tx, caller, { ...key, app }, 0);
      // A revoked key stays revoked, so a new one takes its place and its settings.
      await this.keysRepository.update(tx, key.id, { isPrimary: false });
      const request = { ...key, token: newToken('sgw_'), inheritedFrom: key };
      return (await this.issuer.issue(tx, caller, app, request)).secrets;
    });
  }

  /**
   * Reactivating an app brings its active keys back to life, so the caller must cover each of them. Deactivating only
   * takes access away, so it is enough to outrank the primary key.
   */
  async assertMaySetActive(tx: Tx, caller: Principal, app: App, isActive: boolean): Promise<void> {
    const keys = await this.keysRepository.findPrimaryAndActive(tx, app.id);
    for (const key of keys) {
      const authority = appKeyAuthority(key, app);
      if (isActive && !app.isActive && key.isActive) assertCovers(caller, authority, authority);
      else if (isActive || key.isPrimary) assertOutranks(caller, authority);
    }
  }

  summariseByApp(appIds: string[]): Promise<Map<string, AppKeySummary>> {
    return this.keysRepository.summariseByApp(appIds);
  }
}
