import { Injectable } from '@nestjs/common';
import { confiningApp, type Principal, type Scope, tenantsInReach } from '#access';
import { DatabaseService } from '#platform';
import { type UsageDimension, USAGE_DIMENSIONS, type UsageRowDto } from './usage.dto.js';

interface NameSource {
  readonly column: `${UsageDimension}Name`;
  /** The scope that lets a caller list these things, and so know their names. */
  readonly scope?: Scope;
  /** Gives `id`, `name` and `tenant_id`, and the `app_id` that a caller confined to one app must have. */
  readonly select: string;
}

const SOURCES: Partial<Record<UsageDimension, NameSource>> = {
  tenant: { column: 'tenantName', select: 'SELECT id, name, id AS tenant_id, null AS app_id FROM tenants' },
  app: {
    column: 'appName',
    scope: 'apps:read',
    select: 'SELECT id, name, tenant_id, null AS app_id FROM apps',
  },
  key: {
    column: 'keyName',
    scope: 'keys:read',
    select:
      'SELECT api_keys.id, api_keys.name, apps.tenant_id, app_id FROM api_keys JOIN apps ON apps.id = app_id',
  },
  carrier: {
    column: 'carrierName',
    scope: 'carriers:read',
    select: 'SELECT id, name, tenant_id, null AS app_id FROM carriers',
  },
};

export type NamedUsageRow = UsageRowDto & Partial<Record<NameSource['column'], string>>;

export function nameColumns(groupBy: readonly UsageDimension[]): NameSource['column'][] {
  return groupBy.flatMap((dimension) => SOURCES[dimension]?.column ?? []);
}

/** Puts names to the ids in a usage export. A name that the caller could not read elsewhere is left empty. */
@Injectable()
export class UsageNamesRepository {
  constructor(private readonly database: DatabaseService) {}

  async add(
    caller: Principal,
    rows: readonly UsageRowDto[],
    groupBy: readonly UsageDimension[],
  ): Promise<NamedUsageRow[]> {
    const named: NamedUsageRow[] = rows.map((row) => ({ ...row }));
    for (const dimension of groupBy) {
      const source = SOURCES[dimension];
      if (!source || (source.scope && !caller.scopes.includes(source.scope))) continue;
      const idOf = (row: UsageRowDto): string => row[USAGE_DIMENSIONS[dimension]] ?? '';
      const found = await this.database.query<{ id: string; name: string }>(
        `SELECT id, name FROM (${source.select}) named
         WHERE id = ANY ($1) AND ($2::text[] IS NULL OR tenant_id = ANY ($2)) AND coalesce(app_id = $3, true)`,
        [[...new Set(rows.map(idOf))], tenantsInReach(caller), confiningApp(caller)],
      );
      const names = new Map(found.map(({ id, name }) => [id, name]));
      for (const row of named) row[source.column] = names.get(idOf(row));
    }
    return named;
  }
}
