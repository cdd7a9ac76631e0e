import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { IsNull, MoreThan, Not, Or, Repository } from 'typeorm';
import {
  assertCovers,
  assertCoversAsActing,
  assertOutranks,
  type Limits,
  type Principal,
  type Scope,
} from '#access';
import { ActingAppResolver, appsManagedBy, type RotatedKeyDto } from '#apps';
import {
  ConflictError,
  DatabaseService,
  ForbiddenError,
  givenFields,
  InvalidInputError,
  newToken,
  OK,
  readPage,
  type Tx,
} from '#platform';
import { MadeCredentialsService } from '#users';
import { ApiKeyIssuer } from './api-key-issuer.js';
import { ApiKey } from './api-key.entity.js';
import type {
  CreatedKeyDto,
  CreateKeyDto,
  KeyDto,
  KeyListDto,
  KeyQueryDto,
  RevokedKeyDto,
  UpdateKeyDto,
} from './api-keys.dto.js';
import { ApiKeysRepository, assertNotRevoked } from './api-keys.repository.js';
import { appKeyAuthority, limitsOf } from './key-authority.js';
import type { TokenPrefix } from './key-secrets.js';
import { presentKey } from './present-key.js';

const MAX_ACTIVE_KEYS = 100;
const LABEL_FIELDS = ['name', 'notes', 'smppAlphabet'];

/** The keys of apps. */
@Injectable()
export class ApiKeysService {
  constructor(
    @InjectRepository(ApiKey) private readonly keys: Repository<ApiKey>,
    private readonly database: DatabaseService,
    private readonly actingAppResolver: ActingAppResolver,
    private readonly issuer: ApiKeyIssuer,
    private readonly keysRepository: ApiKeysRepository,
    private readonly madeCredentials: MadeCredentialsService,
  ) {}

  async create(
    caller: Principal,
    fields: CreateKeyDto,
    prefix: TokenPrefix = 'sgw_',
  ): Promise<CreatedKeyDto> {
    const { appId, tenantId, name, notes = null, smpp = false, ...settings } = fields;
    assertFuture(settings.expiresAt);
    const app = await this.actingAppResolver.find(caller, { appId, tenantId });
    return this.database.transaction(async (tx) => {
      await this.database.lock(tx, `keys:${app.id}`);
      const model = await tx.findOneByOrFail(
        ApiKey,
        caller.appId === app.id ? { id: caller.credential.id } : { appId: app.id, isPrimary: true },
      );
      const request = {
        scopes: model.scopes,
        ...inheritLimits(model, caller.limits),
        ...givenFields(settings),
        name,
        notes,
        smpp,
      };
      assertFuture(request.expiresAt, 'Give an expiresAt: the one that it would inherit has passed');
      const token = newToken(prefix);
      const { key, secrets } = await this.issuer.issue(tx, caller, app, {
        ...request,
        token,
        isPrimary: false,
        inheritedFrom: model,
      });
      await assertNotTooMany(tx, app.id);
      return { ...presentKey(caller, key), ...secrets };
    });
  }

  async list(caller: Principal, query: KeyQueryDto): Promise<KeyListDto> {
    const where = {
      appId: Not(IsNull()),
      app: appsManagedBy(caller, query),
      revokedAt: query.includeRevoked ? undefined : IsNull(),
    };
    const { rows, ...page } = await readPage(this.keys, where, query);
    return {
      apiKeys: (await this.keysRepository.withApps(rows)).map((key) => presentKey(caller, key)),
      ...page,
    };
  }

  async get(caller: Principal, keyId: string): Promise<KeyDto> {
    return presentKey(caller, await this.keysRepository.find(caller, keyId));
  }

  update(caller: Principal, keyId: string, fields: UpdateKeyDto): Promise<KeyDto> {
    const changes = givenFields({ ...fields, scopes: fields.scopes && [...new Set(fields.scopes)] });
    return this.keysRepository.change(caller, keyId, async (tx, key) => {
      assertNotRevoked(key);
      assertKeepsOwnScopes(caller, key, changes.scopes);
      const before = appKeyAuthority(key, key.app);
      const onlyDisables = changes.isActive === false && Object.keys(changes).length === 1;
      const givesNothing =
        caller.keyId === key.id || Object.keys(changes).every((field) => LABEL_FIELDS.includes(field));
      if (onlyDisables) assertOutranks(caller, before);
      else
        (givesNothing ? assertCoversAsActing : assertCovers)(
          caller,
          appKeyAuthority({ ...key, ...changes }, key.app),
          before,
        );
      await this.keysRepository.save(tx, caller, key, 'key.update', changes);
      await assertNotTooMany(tx, key.app.id);
      const made =
        changes.isActive === false ? await this.madeCredentials.findMadeBy(tx, caller, keyId) : undefined;
      return { ...presentKey(caller, await this.keysRepository.find(caller, keyId, tx)), made };
    });
  }

  revoke(caller: Principal, keyId: string): Promise<RevokedKeyDto> {
    return this.keysRepository.change(caller, keyId, async (tx, key) => {
      assertOutranks(caller, appKeyAuthority(key, key.app));
      if (!key.revokedAt)
        await this.keysRepository.save(tx, caller, key, 'key.revoke', {
          isActive: false,
          revokedAt: new Date(),
        });
      return { ...OK, made: await this.madeCredentials.findMadeBy(tx, caller, keyId) };
    });
  }

  rotate(caller: Principal, keyId: string, graceSeconds = 0): Promise<RotatedKeyDto> {
    return this.keysRepository.change(caller, keyId, (tx, key) => {
      assertNotRevoked(key);
      return this.issuer.rotate(tx, caller, key, graceSeconds);
    });
  }
}

/** The model's limits, with the caller's allowlist and expiry where the model has none. */
function inheritLimits(model: Limits, own: Limits): Limits {
  const allowedIps = model.allowedIps.length > 0 ? model.allowedIps : own.allowedIps;
  return { ...limitsOf(model), allowedIps, expiresAt: model.expiresAt ?? own.expiresAt };
}

/** An impersonating key covers its user's scopes, and must not make them its own. */
function assertKeepsOwnScopes(caller: Principal, key: ApiKey, scopes: readonly Scope[] = []): void {
  if (caller.keyId === key.id && scopes.some((scope) => !key.scopes.includes(scope))) {
    throw new ForbiddenError('not_covered', 'A key cannot add to its own scopes');
  }
}

function assertFuture(expiresAt: Date | null | undefined, fault = 'expiresAt must be in the future'): void {
  if (expiresAt && expiresAt <= new Date()) throw new InvalidInputError(fault, 'expiresAt');
}

async function assertNotTooMany(tx: Tx, appId: string): Promise<void> {
  const active = await tx.countBy(ApiKey, {
    appId,
    isActive: true,
    expiresAt: Or(IsNull(), MoreThan(new Date())),
  });
  if (active > MAX_ACTIVE_KEYS) {
    throw new ConflictError('too_many_keys', `An app has ${MAX_ACTIVE_KEYS} active keys at most`);
  }
}
