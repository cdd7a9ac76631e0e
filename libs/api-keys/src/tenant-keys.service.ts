import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import {
  And,
  type FindOperator,
  type FindOptionsWhere,
  IsNull,
  LessThan,
  MoreThan,
  Not,
  Repository,
} from 'typeorm';
import type { Principal } from '#access';
import { ActingAppResolver, appsManagedBy } from '#apps';
import { TenantsService } from '#tenants';
import { ApiKey } from './api-key.entity.js';
import type { CreatedKeyDto, CreateKeyDto, KeyDto } from './api-keys.dto.js';
import { ApiKeysRepository } from './api-keys.repository.js';
import { ApiKeysService } from './api-keys.service.js';
import type { TokenPrefix } from './key-secrets.js';
import { presentKey } from './present-key.js';

export interface KeyCursorPage {
  readonly keys: KeyDto[];
  readonly total: number;
  /** The ids to go on from, in each direction. Null at an end. */
  readonly after: string | null;
  readonly before: string | null;
}

/** Keys for a surface that knows tenants but not apps. */
@Injectable()
export class TenantKeysService {
  constructor(
    @InjectRepository(ApiKey) private readonly rows: Repository<ApiKey>,
    private readonly keys: ApiKeysService,
    private readonly keysRepository: ApiKeysRepository,
    private readonly tenants: TenantsService,
    private readonly actingAppResolver: ActingAppResolver,
  ) {}

  /** In the caller's own app or the tenant's default one. Never in an admin app, whose keys reach the platform. */
  async create(
    caller: Principal,
    fields: Omit<CreateKeyDto, 'appId'>,
    prefix: TokenPrefix,
  ): Promise<CreatedKeyDto> {
    if (!caller.isAdmin) return this.keys.create(caller, fields, prefix);
    const tenant = await this.tenants.find(caller, fields.tenantId);
    const { id: appId } = await this.actingAppResolver.findOrCreateDefault(tenant.id);
    return this.keys.create(caller, { ...fields, appId }, prefix);
  }

  /** The keys that are not revoked, newest first, next to a key's id. Ids sort by age. */
  async slice(
    caller: Principal,
    { limit, after, before }: { limit: number; after?: string; before?: string },
  ): Promise<KeyCursorPage> {
    const where = (...bounds: FindOperator<string>[]): FindOptionsWhere<ApiKey> => ({
      id: And(Not(IsNull()), ...bounds),
      appId: Not(IsNull()),
      app: appsManagedBy(caller),
      revokedAt: IsNull(),
    });
    const found = await this.rows.find({
      where: where(...(after ? [LessThan(after)] : []), ...(before ? [MoreThan(before)] : [])),
      order: { id: before && !after ? 'ASC' : 'DESC' },
      take: limit,
    });
    const page = found.sort((one, other) => (one.id < other.id ? 1 : -1));
    const edge = async (key: ApiKey | undefined, beyond: typeof LessThan<string>): Promise<string | null> =>
      key && (await this.rows.existsBy(where(beyond(key.id)))) ? key.id : null;
    return {
      keys: (await this.keysRepository.withApps(page)).map((key) => presentKey(caller, key)),
      total: await this.rows.countBy(where()),
      after: await edge(page.at(-1), LessThan),
      before: await edge(page[0], MoreThan),
    };
  }
}
