import { Injectable } from '@nestjs/common';
import {
  assertCovers,
  assertCoversAsActing,
  assertOutranks,
  type Limits,
  type Principal,
  type Scope,
} from '#access';
import { ActingAppResolver, type RotatedKeyDto } from '#apps';
import {
  ConflictError,
  DatabaseService,
  ForbiddenError,
  givenFields,
  InvalidInputError,
  newToken,
  OK,
  type Tx,
} from '#platform';
import { MadeCredentialsService } from '#users';
import { ApiKeyEditor, assertNotRevoked } from './api-key-editor.js';
import { ApiKeyIssuer } from './api-key-issuer.js';
import { ApiKey, type AppKey } from './api-key.entity.js';
import type {
  CreatedKeyDto,
  CreateKeyDto,
  KeyDto,
  KeyListDto,
  KeyQueryDto,
  RevokedKeyDto,
  UpdateKeyDto,
} from './api-keys.dto.js';
import { ApiKeysRepository, type KeyChanges } from './api-keys.repository.js';
import { appKeyAuthority, limitsOf } from './key-authority.js';
import type { TokenPrefix } from './key-secrets.js';
import { presentKey } from './present-key.js';

const MAX_ACTIVE_KEYS = 100;
/** The fields of a key that can be changed without giving it any more access. */
const LABEL_FIELDS = ['name', 'notes', 'smppAlphabet'];

/** Creates, lists, edits, revokes and rotates the keys of apps. Personal keys are in `PersonalKeysService`. */
@Injectable()
export class ApiKeysService {
  constructor(
    private readonly database: DatabaseService,
    private readonly actingAppResolver: ActingAppResolver,
    private readonly issuer: ApiKeyIssuer,
    private readonly editor: ApiKeyEditor,
    private readonly keysRepository: ApiKeysRepository,
    private readonly madeCredentials: MadeCredentialsService,
  ) {}

  /**
   * Creates a key. Settings that are left out are inherited from the calling key, or from the app's primary key if the
   * caller is outside that app.
   */
  async create(
    caller: Principal,
    fields: CreateKeyDto,
    prefix: TokenPrefix = 'sgw_',
  ): Promise<CreatedKeyDto> {
    const { appId, tenantId, name, notes = null, smpp, twilio, ...settings } = fields;
    assertFuture(settings.expiresAt);
    const app = await this.actingAppResolver.resolve(caller, { appId, tenantId });
    return this.database.transaction(async (tx) => {
      await this.keysRepository.lockKeysOf(tx, app.id);
      const inheritedFrom =
        caller.appId === app.id
          ? await this.keysRepository.getById(tx, caller.credential.id)
          : await this.keysRepository.getPrimary(tx, app.id);
      const request = {
        scopes: inheritedFrom.scopes,
        ...inheritLimits(inheritedFrom, caller.limits),
        ...givenFields(settings),
        name,
        notes,
        smpp,
        twilio,
      };
      assertFuture(request.expiresAt, 'Give an expiresAt: the one that it would inherit has passed');
      const token = newToken(prefix);
      const { key, secrets } = await this.issuer.issue(tx, caller, app, {
        ...request,
        token,
        isPrimary: false,
        inheritedFrom,
      });
      await this.assertNotTooMany(tx, app.id);
      return { ...secrets, ...presentKey(caller, key) };
    });
  }

  async list(caller: Principal, query: KeyQueryDto): Promise<KeyListDto> {
    const { rows, ...page } = await this.keysRepository.findManagedPage(caller, query);
    return { apiKeys: rows.map((key) => presentKey(caller, key)), ...page };
  }

  async get(caller: Principal, keyId: string): Promise<KeyDto> {
    return presentKey(caller, await this.editor.findManaged(caller, keyId));
  }

  async getPrimary(caller: Principal, appId: string): Promise<KeyDto> {
    return this.get(caller, (await this.keysRepository.getPrimary(this.database.manager, appId)).id);
  }

  update(caller: Principal, keyId: string, fields: UpdateKeyDto): Promise<KeyDto> {
    const changes = givenFields({ ...fields, scopes: fields.scopes && [...new Set(fields.scopes)] });
    return this.editor.withLockedKey(caller, keyId, async (tx, key) => {
      assertNotRevoked(key);
      assertKeepsOwnScopes(caller, key, changes.scopes);
      assertMayUpdate(caller, key, changes);
      await this.editor.save(tx, caller, key, 'key.update', changes);
      await this.assertNotTooMany(tx, key.app.id);
      const made =
        changes.isActive === false ? await this.madeCredentials.findMadeBy(tx, caller, keyId) : undefined;
      return { ...presentKey(caller, await this.editor.findManaged(caller, keyId, tx)), made };
    });
  }

  revoke(caller: Principal, keyId: string): Promise<RevokedKeyDto> {
    return this.editor.withLockedKey(caller, keyId, async (tx, key) => {
      assertOutranks(caller, appKeyAuthority(key, key.app));
      if (!key.revokedAt) {
        await this.editor.save(tx, caller, key, 'key.revoke', {
          isActive: false,
          revokedAt: new Date(),
        });
      }
      return { ...OK, made: await this.madeCredentials.findMadeBy(tx, caller, keyId) };
    });
  }

  rotate(caller: Principal, keyId: string, graceSeconds = 0): Promise<RotatedKeyDto> {
    return this.editor.withLockedKey(caller, keyId, (tx, key) => {
      assertNotRevoked(key);
      return this.issuer.rotate(tx, caller, key, graceSeconds);
    });
  }

  /** Runs after the write, so the count includes the change, and throwing rolls the change back. */
  private async assertNotTooMany(tx: Tx, appId: string): Promise<void> {
    if ((await this.keysRepository.countActiveAndUnexpired(tx, appId)) > MAX_ACTIVE_KEYS) {
      throw new ConflictError('too_many_keys', `An app has ${MAX_ACTIVE_KEYS} active keys at most`);
    }
  }
}

/** Picks the covering check that fits the update: the more it could grant, the stronger the caller must be. */
function assertMayUpdate(caller: Principal, key: AppKey, changes: KeyChanges): void {
  const before = appKeyAuthority(key, key.app);
  const after = appKeyAuthority({ ...key, ...changes }, key.app);
  const fields = Object.keys(changes);
  const onlyDisables = changes.isActive === false && fields.length === 1;
  const grantsNothing = caller.keyId === key.id || fields.every((field) => LABEL_FIELDS.includes(field));
  if (onlyDisables) assertOutranks(caller, before);
  else if (grantsNothing) assertCoversAsActing(caller, after, before);
  else assertCovers(caller, after, before);
}

/** Returns the source key's limits, with the caller's allowlist and expiry where the source has none. */
function inheritLimits(source: Limits, callerLimits: Limits): Limits {
  const allowedIps = source.allowedIps.length > 0 ? source.allowedIps : callerLimits.allowedIps;
  return { ...limitsOf(source), allowedIps, expiresAt: source.expiresAt ?? callerLimits.expiresAt };
}

/** A key that impersonates a user covers that user's scopes. This stops it from making them its own. */
function assertKeepsOwnScopes(caller: Principal, key: ApiKey, scopes: readonly Scope[] = []): void {
  if (caller.keyId === key.id && scopes.some((scope) => !key.scopes.includes(scope))) {
    throw new ForbiddenError('not_covered', 'A key cannot add to its own scopes');
  }
}

function assertFuture(expiresAt: Date | null | undefined, message = 'expiresAt must be in the future'): void {
  if (expiresAt && expiresAt <= new Date()) throw new InvalidInputError(message, 'expiresAt');
}
