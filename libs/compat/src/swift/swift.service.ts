import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import {
  ApiKeysService,
  type CreatedKeyDto,
  ImpersonationService,
  type KeyDto,
  TenantKeysService,
} from '#api-keys';
import { NotFoundError } from '#platform';
import type { UserDto } from '#users';
import type {
  SwiftCreateKeyDto,
  SwiftKeyDto,
  SwiftKeyListDto,
  SwiftPageQueryDto,
  SwiftTimesDto,
  SwiftUserDto,
} from './swift.dto.js';

/** Swift's names for Postern's things. An account is a tenant. */
@Injectable()
export class SwiftService {
  constructor(
    private readonly keys: ApiKeysService,
    private readonly tenantKeys: TenantKeysService,
    private readonly impersonation: ImpersonationService,
  ) {}

  async create(caller: Principal, { data }: SwiftCreateKeyDto, tenantId?: string): Promise<SwiftKeyDto> {
    const fields = { name: data.name, notes: data.notes, tenantId, smpp: true };
    return presentKey(await this.tenantKeys.create(caller, fields, 'apik_'));
  }

  async list(caller: Principal, query: SwiftPageQueryDto): Promise<SwiftKeyListDto> {
    const limit = Math.min(query.limit ?? 20, 100);
    const { keys, ...page } = await this.tenantKeys.slice(caller, { ...query, limit });
    return { data: { items: keys.map(presentKey), page_info: { ...page, limit } }, type: 'list' };
  }

  /** Swift's keys have no status, so a revoked one is gone. */
  async get(caller: Principal, keyId: string): Promise<SwiftKeyDto> {
    const key = await this.keys.get(caller, keyId);
    if (key.revokedAt) throw new NotFoundError('API key');
    return presentKey(key);
  }

  async revoke(caller: Principal, keyId: string): Promise<void> {
    await this.keys.revoke(caller, keyId);
  }

  async getUser(caller: Principal, keyId: string): Promise<SwiftUserDto> {
    return presentUser(await this.impersonation.get(caller, keyId));
  }

  async setUser(caller: Principal, keyId: string, userId: string): Promise<SwiftUserDto> {
    return presentUser(await this.impersonation.set(caller, keyId, userId));
  }

  async removeUser(caller: Principal, keyId: string): Promise<void> {
    await this.impersonation.remove(caller, keyId);
  }
}

function presentKey(key: KeyDto & Partial<CreatedKeyDto>): SwiftKeyDto {
  const { keyId: id, name, notes, smppSystemId, apiKey = null, smppSecret = null } = key;
  const credentials = { token: apiKey, smpp_system_id: smppSystemId, smpp_secret: smppSecret };
  return { data: { id, name, notes, ...credentials, ...timesOf(key) }, type: 'api_key' };
}

function presentUser(user: UserDto): SwiftUserDto {
  const { userId: id, email, name } = user;
  const [first = '', ...rest] = name.split(/\s+/);
  return {
    data: { id, email, name, first_name: first, last_name: rest.join(' '), ...timesOf(user) },
    type: 'user',
  };
}

/** Swift writes microseconds. */
function timesOf({ createdAt, updatedAt }: { createdAt: Date; updatedAt: Date }): SwiftTimesDto {
  const format = (time: Date): string => time.toISOString().replace('Z', '000Z');
  return { inserted_at: format(createdAt), updated_at: format(updatedAt) };
}
