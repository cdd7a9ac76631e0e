import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { And, type FindOptionsWhere, In, IsNull, LessThan, MoreThan, Not, Or, Repository } from 'typeorm';
import type { Principal } from '#access';
import { App, type AppKeySummary, appsManagedBy } from '#apps';
import { DatabaseService, PageDto, readPage, type Tx } from '#platform';
import { ApiKey, type AppKey } from './api-key.entity.js';
import { KeyQueryDto } from './api-keys.dto.js';

export type KeyChanges = Partial<Omit<ApiKey, 'app'>>;

/** Exclusive bounds on a key's id. Ids are ULIDs, so they sort by age. */
export interface KeyIdRange {
  readonly olderThan?: string;
  readonly newerThan?: string;
}

/**
 * Reads and writes keys for the routes that manage them. A method named "managed" finds only the keys of apps that the
 * caller may manage. The queries that authenticate a request are in `ApiKeyLookupRepository`.
 */
@Injectable()
export class ApiKeysRepository {
  constructor(
    @InjectRepository(ApiKey) private readonly keys: Repository<ApiKey>,
    private readonly database: DatabaseService,
  ) {}

  /**
   * Makes changes to the keys of one app, or of one user, run one at a time. The lock lasts until the transaction ends.
   */
  lockKeysOf(tx: Tx, ownerId: string): Promise<void> {
    return this.database.lock(tx, `keys:${ownerId}`);
  }

  /** Reads a key that is known to exist. Keys are never deleted. */
  getById(tx: Tx, id: string): Promise<ApiKey> {
    return tx.findOneByOrFail(ApiKey, { id });
  }

  /** Reads the app's primary key, which every app has, though it may be revoked. */
  getPrimary(tx: Tx, appId: string): Promise<ApiKey> {
    return tx.findOneByOrFail(ApiKey, { appId, isPrimary: true });
  }

  findPrimaryAndActive(tx: Tx, appId: string): Promise<ApiKey[]> {
    return tx.findBy(ApiKey, [
      { appId, isPrimary: true },
      { appId, isActive: true },
    ]);
  }

  countActiveAndUnexpired(tx: Tx, appId: string): Promise<number> {
    return tx.countBy(ApiKey, { appId, isActive: true, expiresAt: Or(IsNull(), MoreThan(new Date())) });
  }

  async summariseByApp(appIds: string[]): Promise<Map<string, AppKeySummary>> {
    const rows = await this.database.query<AppKeySummary & { appId: string }>(
      `SELECT app_id AS "appId", max(prefix) FILTER (WHERE is_primary) AS "apiKeyPrefix",
         max(last_used_at) AS "lastUsedAt"
       FROM api_keys WHERE app_id = ANY ($1) GROUP BY app_id`,
      [appIds],
    );
    return new Map(rows.map(({ appId, ...summary }) => [appId, summary]));
  }

  async findManaged(caller: Principal, id: string, tx = this.database.manager): Promise<AppKey | null> {
    const key = await tx.findOne(ApiKey, {
      where: { id, app: appsManagedBy(caller) },
      relations: { app: true },
    });
    return key?.app ? { ...key, app: key.app } : null;
  }

  async findManagedPage(caller: Principal, query: KeyQueryDto): Promise<PageDto & { rows: AppKey[] }> {
    const where = {
      appId: Not(IsNull()),
      app: appsManagedBy(caller, query),
      revokedAt: query.includeRevoked ? undefined : IsNull(),
    };
    const { rows, ...page } = await readPage(this.keys, where, query);
    return { rows: await this.attachApps(rows), ...page };
  }

  /**
   * Returns up to `limit` unrevoked keys in the range, newest first. If `newerThan` is the only bound, they are the
   * keys just above it, and not the newest of all.
   */
  async findManagedInRange(caller: Principal, range: KeyIdRange, limit: number): Promise<AppKey[]> {
    const found = await this.keys.find({
      where: whereManagedAndUnrevoked(caller, range),
      order: { id: range.newerThan && !range.olderThan ? 'ASC' : 'DESC' },
      take: limit,
    });
    return this.attachApps(found.sort((one, other) => (one.id < other.id ? 1 : -1)));
  }

  /** Tells whether the range holds any unrevoked key. */
  existsManagedInRange(caller: Principal, range: KeyIdRange): Promise<boolean> {
    return this.keys.existsBy(whereManagedAndUnrevoked(caller, range));
  }

  countManagedAndUnrevoked(caller: Principal): Promise<number> {
    return this.keys.countBy(whereManagedAndUnrevoked(caller));
  }

  /** Returns the user's personal keys that are not revoked, newest first. */
  findUnrevokedPersonal(userId: string): Promise<ApiKey[]> {
    return this.keys.find({ where: { userId, revokedAt: IsNull() }, order: { id: 'DESC' } });
  }

  countUnrevokedPersonal(tx: Tx, userId: string): Promise<number> {
    return tx.countBy(ApiKey, { userId, revokedAt: IsNull() });
  }

  /** Returns whether the user had such a key that was not yet revoked. */
  async revokePersonal(tx: Tx, userId: string, id: string): Promise<boolean> {
    const revoked = { isActive: false, revokedAt: new Date() };
    const { affected } = await tx.update(ApiKey, { userId, revokedAt: IsNull(), id }, revoked);
    return Boolean(affected);
  }

  async insert(tx: Tx, key: KeyChanges & Pick<ApiKey, 'id'>): Promise<void> {
    await tx.insert(ApiKey, key);
  }

  async update(tx: Tx, id: string, changes: KeyChanges): Promise<void> {
    await tx.update(ApiKey, { id }, changes);
  }

  private async attachApps(keys: ApiKey[]): Promise<AppKey[]> {
    const apps = await this.database.manager.findBy(App, { id: In(keys.map(({ appId }) => appId)) });
    return keys.flatMap((key) => apps.filter(({ id }) => id === key.appId).map((app) => ({ ...key, app })));
  }
}

function whereManagedAndUnrevoked(
  caller: Principal,
  { olderThan, newerThan }: KeyIdRange = {},
): FindOptionsWhere<ApiKey> {
  const bounds = [...(olderThan ? [LessThan(olderThan)] : []), ...(newerThan ? [MoreThan(newerThan)] : [])];
  return {
    // `And` needs at least one condition, and there may be no bound.
    id: And(Not(IsNull()), ...bounds),
    appId: Not(IsNull()),
    app: appsManagedBy(caller),
    revokedAt: IsNull(),
  };
}
