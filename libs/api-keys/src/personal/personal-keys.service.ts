import { Injectable } from '@nestjs/common';
import { type FindOptionsWhere, IsNull } from 'typeorm';
import { makerOf, NO_LIMITS, type Principal } from '#access';
import { AuditService } from '#audit';
import { DatabaseService, DomainError, newToken, NotFoundError } from '#platform';
import type { DoneDto } from '#users';
import { ApiKey, KEY_ID } from '../api-key.entity.js';
import { toStoredToken } from '../key-secrets.js';
import type {
  CreatedPersonalKeyReplyDto,
  CreatePersonalKeyDto,
  PersonalKeyDto,
  PersonalKeyListDto,
} from './personal-keys.dto.js';

const MAX_KEYS = 10;

export const TOO_MANY_KEYS = `You have ${MAX_KEYS} active keys, the most allowed: revoke one first`;

/** A login's own `sk_` keys. They store no scopes: each request reads the user's role as it is then. */
@Injectable()
export class PersonalKeysService {
  constructor(
    private readonly database: DatabaseService,
    private readonly audit: AuditService,
  ) {}

  create(caller: Principal, fields: CreatePersonalKeyDto): Promise<CreatedPersonalKeyReplyDto> {
    const { userId, tenantId } = caller;
    const name = fields.name?.length ? fields.name : 'Personal key';
    return this.database.transaction(async (tx) => {
      await this.database.lock(tx, `keys:${String(userId)}`);
      if ((await tx.countBy(ApiKey, activeKeysOf(caller))) >= MAX_KEYS) {
        throw new DomainError(429, 'too_many_keys', TOO_MANY_KEYS, { details: { maxKeys: MAX_KEYS } });
      }
      const id = KEY_ID.create();
      const secret = newToken('sk_');
      const settings = {
        ...NO_LIMITS,
        scopes: [],
        isPrimary: false,
        isActive: true,
        madeBy: makerOf(caller),
      };
      await tx.insert(ApiKey, { id, userId, name, ...toStoredToken(secret), ...settings });
      await this.audit.record(tx, caller, {
        action: 'key.create',
        targetId: id,
        tenantId,
        details: { name },
      });
      const key = presentPersonalKey(await tx.findOneByOrFail(ApiKey, { id }));
      return { message: 'Key created; its secret is shown only this once', data: { ...key, secret } };
    });
  }

  async list(caller: Principal): Promise<PersonalKeyListDto> {
    const keys = await this.database.manager.find(ApiKey, {
      where: activeKeysOf(caller),
      order: { id: 'DESC' },
    });
    return { message: 'Your active keys', data: keys.map(presentPersonalKey) };
  }

  revoke(caller: Principal, id: string): Promise<DoneDto> {
    return this.database.transaction(async (tx) => {
      const revoked = { isActive: false, revokedAt: new Date() };
      const { affected } = await tx.update(ApiKey, { ...activeKeysOf(caller), id }, revoked);
      if (!affected) throw new NotFoundError('API key');
      await this.audit.record(tx, caller, { action: 'key.revoke', targetId: id, tenantId: caller.tenantId });
      return { message: 'Key revoked', data: {} };
    });
  }
}

function activeKeysOf({ userId }: Principal): FindOptionsWhere<ApiKey> {
  if (userId === null) throw new Error('Personal keys are managed through a login');
  return { userId, revokedAt: IsNull() };
}

function presentPersonalKey({ id, name, prefix, lastUsedAt, createdAt }: ApiKey): PersonalKeyDto {
  return { id, name, keyPrefix: prefix, lastUsedAt, createdAt };
}
