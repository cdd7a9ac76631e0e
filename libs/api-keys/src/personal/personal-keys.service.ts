import { Injectable } from '@nestjs/common';
import { makerOf, NO_LIMITS, type Principal } from '#access';
import { AuditService } from '#audit';
import { DatabaseService, DomainError, newToken, NotFoundError } from '#platform';
import type { DoneDto } from '#users';
import { ApiKey, KEY_ID } from '../api-key.entity.js';
import { ApiKeysRepository } from '../api-keys.repository.js';
import { toStoredToken } from '../key-secrets.js';
import type {
  CreatedPersonalKeyReplyDto,
  CreatePersonalKeyDto,
  PersonalKeyDto,
  PersonalKeyListDto,
} from './personal-keys.dto.js';

const MAX_KEYS = 10;

export const TOO_MANY_KEYS = `You have ${MAX_KEYS} active keys, the most allowed: revoke one first`;

/**
 * Manages the signed-in user's personal keys (`sk_`). They store no scopes: each request reads the user's current role.
 */
@Injectable()
export class PersonalKeysService {
  constructor(
    private readonly database: DatabaseService,
    private readonly keysRepository: ApiKeysRepository,
    private readonly audit: AuditService,
  ) {}

  create(caller: Principal, fields: CreatePersonalKeyDto): Promise<CreatedPersonalKeyReplyDto> {
    const { tenantId } = caller;
    const userId = userIdOf(caller);
    const name = fields.name?.length ? fields.name : 'Personal key';
    return this.database.transaction(async (tx) => {
      await this.keysRepository.lockKeysOf(tx, userId);
      if ((await this.keysRepository.countUnrevokedPersonal(tx, userId)) >= MAX_KEYS) {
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
      await this.keysRepository.insert(tx, { id, userId, name, ...toStoredToken(secret), ...settings });
      await this.audit.record(tx, caller, {
        action: 'key.create',
        targetId: id,
        tenantId,
        details: { name },
      });
      const key = presentPersonalKey(await this.keysRepository.getById(tx, id));
      return { message: 'Key created; its secret is shown only this once', data: { ...key, secret } };
    });
  }

  async list(caller: Principal): Promise<PersonalKeyListDto> {
    const keys = await this.keysRepository.findUnrevokedPersonal(userIdOf(caller));
    return { message: 'Your active keys', data: keys.map(presentPersonalKey) };
  }

  revoke(caller: Principal, id: string): Promise<DoneDto> {
    return this.database.transaction(async (tx) => {
      const wasRevoked = await this.keysRepository.revokePersonal(tx, userIdOf(caller), id);
      if (!wasRevoked) throw new NotFoundError('API key');
      await this.audit.record(tx, caller, { action: 'key.revoke', targetId: id, tenantId: caller.tenantId });
      return { message: 'Key revoked', data: {} };
    });
  }
}

function userIdOf({ userId }: Principal): string {
  if (userId === null) throw new Error('Personal keys are managed through a login');
  return userId;
}

function presentPersonalKey({ id, name, prefix, lastUsedAt, createdAt }: ApiKey): PersonalKeyDto {
  return { id, name, keyPrefix: prefix, lastUsedAt, createdAt };
}
