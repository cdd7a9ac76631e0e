import { Injectable } from '@nestjs/common';
import {
  assertCovers,
  assertCoversAsActing,
  assertMayIssueKeys,
  type Limits,
  makerOf,
  type Principal,
} from '#access';
import { type App, auditedUnder, type RotatedKeyDto } from '#apps';
import { AuditService } from '#audit';
import { newToken, type Tx, VaultService } from '#platform';
import { ApiKey, type AppKey, KEY_ID } from './api-key.entity.js';
import { appKeyAuthority, limitsOf } from './key-authority.js';
import { newSmppSecret, newSmppSystemId, toStoredToken, tokenPrefixOf } from './key-secrets.js';

export type NewKeySettings = Limits &
  Pick<ApiKey, 'name' | 'notes' | 'scopes' | 'isPrimary'> &
  Partial<Pick<ApiKey, 'smppAlphabet'>> & {
    readonly token: string;
    readonly smpp: boolean;
    /** The key that it inherits from, whose rate limit a login covers however high an admin has set it. */
    readonly inheritedFrom?: Limits;
  };

/** The only place where an app's key gets a secret, so that none is given out uncovered or unaudited. */
@Injectable()
export class ApiKeyIssuer {
  constructor(
    private readonly vault: VaultService,
    private readonly audit: AuditService,
  ) {}

  async issue(
    tx: Tx,
    caller: Principal,
    app: App,
    request: NewKeySettings,
  ): Promise<{ key: AppKey; secrets: RotatedKeyDto }> {
    const { token, smpp, smppAlphabet, name, notes, scopes, isPrimary, inheritedFrom: model } = request;
    const granted = { name, scopes: [...new Set(scopes)], ...limitsOf(request) };
    assertMayIssueKeys(caller);
    const authority = appKeyAuthority({ ...granted, impersonatedRole: null }, app);
    const inherited = model && { ...authority, limits: limitsOf(model) };
    assertCovers(caller, authority, caller.credential.kind === 'login' ? inherited : undefined);

    const id = KEY_ID.create();
    const { stored, secrets } = this.createSecrets(token, smpp);
    const smppSystemId = smpp ? newSmppSystemId() : null;
    await tx.insert(ApiKey, {
      id,
      appId: app.id,
      ...granted,
      ...stored,
      smppSystemId,
      smppAlphabet,
      madeBy: makerOf(caller),
      notes,
      isPrimary,
      isActive: true,
    });
    await this.audit.record(tx, caller, {
      action: 'key.create',
      targetId: id,
      ...auditedUnder(app),
      details: granted,
    });
    return { key: { ...(await tx.findOneByOrFail(ApiKey, { id })), app }, secrets };
  }

  /** The row stays, and with it the key's id, limits and counters. The key must be locked. */
  async rotate(tx: Tx, caller: Principal, key: AppKey, graceSeconds: number): Promise<RotatedKeyDto> {
    const authority = appKeyAuthority(key, key.app);
    assertMayIssueKeys(caller);
    const isOwn = caller.keyId === key.id;
    (isOwn ? assertCoversAsActing : assertCovers)(caller, authority, authority);

    const { stored, secrets } = this.createSecrets(
      newToken(tokenPrefixOf(key.prefix)),
      key.smppSystemId !== null,
    );
    const grace =
      graceSeconds > 0
        ? {
            previousTokenHash: key.tokenHash,
            previousSmppDigest: key.smppDigest,
            graceEndsAt: new Date(Date.now() + graceSeconds * 1000),
          }
        : { previousTokenHash: null, previousSmppDigest: null, graceEndsAt: null };
    await tx.update(
      ApiKey,
      { id: key.id },
      { ...stored, ...grace, ...(!isOwn && { rotatedBy: makerOf(caller) }) },
    );
    const change = { targetId: key.id, ...auditedUnder(key.app), details: { graceSeconds } };
    await this.audit.record(tx, caller, { action: 'key.rotate', ...change });
    return secrets;
  }

  private createSecrets(
    token: string,
    smpp: boolean,
  ): { stored: Pick<ApiKey, 'tokenHash' | 'prefix' | 'smppDigest'>; secrets: RotatedKeyDto } {
    const smppSecret = smpp ? newSmppSecret() : undefined;
    const stored = { ...toStoredToken(token), smppDigest: smppSecret ? this.vault.digest(smppSecret) : null };
    return { stored, secrets: { apiKey: token, apiKeyPrefix: stored.prefix, smppSecret } };
  }
}
