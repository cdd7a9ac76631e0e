import { Injectable } from '@nestjs/common';
import { DatabaseService } from '#platform';

/**
 * The query for each kind of thing that has a name. Each gives `id`, `name`, `tenant_id` and `app_id`. Where `app_id`
 * is not null, a caller that is confined to another app may not see the name.
 */
const NAME_SOURCES = {
  tenant: 'SELECT id, name, id AS tenant_id, null AS app_id FROM tenants',
  app: 'SELECT id, name, tenant_id, null AS app_id FROM apps',
  key: 'SELECT api_keys.id, api_keys.name, apps.tenant_id, app_id FROM api_keys JOIN apps ON apps.id = app_id',
  carrier: 'SELECT id, name, tenant_id, null AS app_id FROM carriers',
};

const FIND_SUB_TENANTS =
  'SELECT id FROM tenants WHERE $1 = ANY (path) AND id <> $1 AND ($2::text[] IS NULL OR id = ANY ($2))';

/** The dimensions of a usage report whose values have names as well as ids. */
export type NamedDimension = keyof typeof NAME_SOURCES;

/**
 * Reads what a usage report needs from the tables of other libs. Each method looks only among `tenantIds`, the tenants
 * that the caller may see, where null stands for every tenant.
 */
@Injectable()
export class UsageLookupRepository {
  constructor(private readonly database: DatabaseService) {}

  /** Returns the names by id. `appId` is the app that the caller is confined to, if there is one. */
  async findNames(
    dimension: NamedDimension,
    ids: readonly string[],
    tenantIds: readonly string[] | null,
    appId: string | undefined,
  ): Promise<Map<string, string>> {
    const rows = await this.database.query<{ id: string; name: string }>(
      `SELECT id, name FROM (${NAME_SOURCES[dimension]}) named
         WHERE id = ANY ($1) AND ($2::text[] IS NULL OR tenant_id = ANY ($2)) AND coalesce(app_id = $3, true)`,
      [ids, tenantIds, appId],
    );
    return new Map(rows.map(({ id, name }) => [id, name]));
  }

  /** Returns the ids of the tenants below a tenant, at any depth. */
  async findSubTenantIds(tenantId: string, tenantIds: readonly string[] | null): Promise<string[]> {
    const rows = await this.database.query<{ id: string }>(FIND_SUB_TENANTS, [tenantId, tenantIds]);
    return rows.map(({ id }) => id);
  }
}
