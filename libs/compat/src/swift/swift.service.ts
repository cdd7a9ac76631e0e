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

const DEFAULT_PAGE_SIZE = 20;
const MAX_PAGE_SIZE = 100;

/** Translates Swift's key routes into calls to the api-keys lib. A Swift account is a Postern tenant. */
@Injectable()
export class SwiftService {
  constructor(
    private readonly keys: ApiKeysService,
    private readonly tenantKeys: TenantKeysService,
    private readonly impersonation: ImpersonationService,
  ) {}

  async createKey(caller: Principal, { data }: SwiftCreateKeyDto, tenantId?: string): Promise<SwiftKeyDto> {
    const fields = { name: data.name, notes: data.notes, tenantId, smpp: true };
    return toSwiftKey(await this.tenantKeys.create(caller, fields, 'apik_'));
  }

  async listKeys(caller: Principal, query: SwiftPageQueryDto): Promise<SwiftKeyListDto> {
    const limit = Math.min(query.limit ?? DEFAULT_PAGE_SIZE, MAX_PAGE_SIZE);
    const { keys, ...page } = await this.tenantKeys.listByCursor(caller, { ...query, limit });
    return { data: { items: keys.map(toSwiftKey), page_info: { ...page, limit } }, type: 'list' };
  }

  /** Swift's keys have no status field, so a revoked key is reported as not found. */
  async getKey(caller: Principal, keyId: string): Promise<SwiftKeyDto> {
    const key = await this.keys.get(caller, keyId);
    if (key.revokedAt) throw new NotFoundError('API key');
    return toSwiftKey(key);
  }

  async revokeKey(caller: Principal, keyId: string): Promise<void> {
    await this.keys.revoke(caller, keyId);
  }

  async getImpersonatedUser(caller: Principal, keyId: string): Promise<SwiftUserDto> {
    return toSwiftUser(await this.impersonation.get(caller, keyId));
  }

  async setImpersonatedUser(caller: Principal, keyId: string, userId: string): Promise<SwiftUserDto> {
    return toSwiftUser(await this.impersonation.set(caller, keyId, userId));
  }

  async removeImpersonatedUser(caller: Principal, keyId: string): Promise<void> {
    await this.impersonation.remove(caller, keyId);
  }
}

/** The token and the SMPP secret are known only when the key is created. Afterwards they are null. */
function toSwiftKey(key: KeyDto & Partial<CreatedKeyDto>): SwiftKeyDto {
  const { keyId: id, name, notes, smppSystemId, apiKey = null, smppSecret = null } = key;
  const credentials = { token: apiKey, smpp_system_id: smppSystemId, smpp_secret: smppSecret };
  return { data: { id, name, notes, ...credentials, ...toSwiftTimes(key) }, type: 'api_key' };
}

function toSwiftUser(user: UserDto): SwiftUserDto {
  const { userId: id, email, name } = user;
  const [first = '', ...rest] = name.split(/\s+/);
  return {
    data: { id, email, name, first_name: first, last_name: rest.join(' '), ...toSwiftTimes(user) },
    type: 'user',
  };
}

/** Swift's timestamps have microseconds, so Postern's milliseconds are padded with zeros. */
function toSwiftTimes({ createdAt, updatedAt }: { createdAt: Date; updatedAt: Date }): SwiftTimesDto {
  const format = (time: Date): string => time.toISOString().replace('Z', '000Z');
  return { inserted_at: format(createdAt), updated_at: format(updatedAt) };
}
