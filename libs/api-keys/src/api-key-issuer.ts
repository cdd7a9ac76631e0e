import { Injectable } from '@nestjs/common';
import {
  assertCovers,
  assertCoversAsActing,
  assertMayIssueKeys,
  type Limits,
  makerOf,
  type Principal,
} from '#access';
import { type App, auditScopeOf, type RotatedKeyDto } from '#apps';
import { AuditService } from '#audit';
import { newToken, sha256, type Tx, VaultService } from '#platform';
import { ApiKey, type AppKey, KEY_ID } from './api-key.entity.js';
import { ApiKeysRepository } from './api-keys.repository.js';
import { appKeyAuthority, limitsOf } from './key-authority.js';
import { newSmppSecret, newSmppSystemId, tokenPrefixOf, toStoredToken } from './key-secrets.js';
import { twilioAccountSidOf } from './twilio-account-sid.js';

/** The credentials that a key may have beside its token. */
interface ExtraCredentials {
  readonly smpp?: boolean;
  readonly twilio?: boolean;
}

type StoredSecrets = Pick<ApiKey, 'tokenHash' | 'prefix' | 'smppDigest' | 'twilioToken' | 'twilioTokenHash'>;

export type NewKeySettings = Limits &
  ExtraCredentials &
  Pick<ApiKey, 'name' | 'notes' | 'scopes' | 'isPrimary'> &
  Partial<Pick<ApiKey, 'smppAlphabet'>> & {
    readonly token: string;
    /**
     * The limits of the key that this one inherits from. A login may keep that rate limit, however high an admin set
     * it.
     */
    readonly inheritedFrom?: Limits;
  };

/**
 * The only place where an app's key gets a secret. Both methods check that the caller *covers* the key, that is, is at
 * least as strong, and write an audit entry, so that no secret is handed out without either.
 */
@Injectable()
export class ApiKeyIssuer {
  constructor(
    private readonly keysRepository: ApiKeysRepository,
    private readonly vault: VaultService,
    private readonly audit: AuditService,
  ) {}

  async issue(
    tx: Tx,
    caller: Principal,
    app: App,
    request: NewKeySettings,
  ): Promise<{ key: AppKey; secrets: RotatedKeyDto }> {
    const { token, smpp, smppAlphabet, name, notes, scopes, isPrimary, inheritedFrom } = request;
    const granted = { name, scopes: [...new Set(scopes)], ...limitsOf(request) };
    assertMayIssueKeys(caller);
    const authority = appKeyAuthority({ ...granted, impersonatedRole: null }, app);
    const inherited = inheritedFrom && { ...authority, limits: limitsOf(inheritedFrom) };
    assertCovers(caller, authority, caller.credential.kind === 'login' ? inherited : undefined);

    const id = KEY_ID.create();
    const { stored, secrets } = this.createSecrets(token, request);
    const smppSystemId = smpp ? newSmppSystemId() : null;
    await this.keysRepository.insert(tx, {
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
      ...auditScopeOf(app),
      details: granted,
    });
    return { key: { ...(await this.keysRepository.getById(tx, id)), app }, secrets };
  }

  /**
   * Replaces the key's secrets, and lets the old ones work for `graceSeconds` more. The row stays, and with it the
   * key's id, limits and counters. The transaction must hold the lock on the app's keys.
   */
  async rotate(tx: Tx, caller: Principal, key: AppKey, graceSeconds: number): Promise<RotatedKeyDto> {
    const authority = appKeyAuthority(key, key.app);
    assertMayIssueKeys(caller);
    const isOwn = caller.keyId === key.id;
    // A key that rotates itself gains nothing, even if it impersonates a user.
    if (isOwn) assertCoversAsActing(caller, authority, authority);
    else assertCovers(caller, authority, authority);

    const { stored, secrets } = this.createSecrets(newToken(tokenPrefixOf(key.prefix)), {
      smpp: key.smppSystemId !== null,
      twilio: key.twilioToken !== null,
    });
    const grace =
      graceSeconds > 0
        ? {
            previousTokenHash: key.tokenHash,
            previousSmppDigest: key.smppDigest,
            previousTwilioTokenHash: key.twilioTokenHash,
            graceEndsAt: new Date(Date.now() + graceSeconds * 1000),
          }
        : {
            previousTokenHash: null,
            previousSmppDigest: null,
            previousTwilioTokenHash: null,
            graceEndsAt: null,
          };
    await this.keysRepository.update(tx, key.id, {
      ...stored,
      ...grace,
      ...(!isOwn && { rotatedBy: makerOf(caller) }),
    });
    const change = { targetId: key.id, ...auditScopeOf(key.app), details: { graceSeconds } };
    await this.audit.record(tx, caller, { action: 'key.rotate', ...change });
    return { ...secrets, twilioAccountSid: secrets.twilioAuthToken && twilioAccountSidOf(key.id) };
  }

  /** Returns the secrets in two forms: the one to store, and the plain text to show once. */
  private createSecrets(
    token: string,
    { smpp, twilio }: ExtraCredentials,
  ): { stored: StoredSecrets; secrets: RotatedKeyDto } {
    const smppSecret = smpp ? newSmppSecret() : undefined;
    const twilioAuthToken = twilio ? newToken('') : undefined;
    const stored = {
      ...toStoredToken(token),
      smppDigest: smppSecret ? this.vault.digest(smppSecret) : null,
      twilioToken: twilioAuthToken ? this.vault.encrypt(twilioAuthToken) : null,
      twilioTokenHash: twilioAuthToken ? sha256(twilioAuthToken) : null,
    };
    return { stored, secrets: { apiKey: token, apiKeyPrefix: stored.prefix, smppSecret, twilioAuthToken } };
  }
}
