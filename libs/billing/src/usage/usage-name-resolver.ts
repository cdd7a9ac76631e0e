import { Injectable } from '@nestjs/common';
import { confiningAppId, type Principal, type Scope, tenantsInReach } from '#access';
import { type NamedDimension, UsageLookupRepository } from './usage-lookup.repository.js';
import { USAGE_DIMENSIONS, type UsageDimension, type UsageRowDto } from './usage.dto.js';

/** The scope that lets a caller list each kind of thing, and so know its names. A tenant's name needs none. */
const SCOPE_FOR_NAMES: Record<NamedDimension, Scope | null> = {
  tenant: null,
  app: 'apps:read',
  key: 'keys:read',
  carrier: 'carriers:read',
};

type NameColumn = `${NamedDimension}Name`;

export type NamedUsageRow = UsageRowDto & Partial<Record<NameColumn, string>>;

const hasNames = (dimension: UsageDimension): dimension is NamedDimension => dimension in SCOPE_FOR_NAMES;
const toNameColumn = (dimension: NamedDimension): NameColumn => `${dimension}Name`;

/** Lists the columns of names, such as `appName`, that an export with this grouping has. */
export function nameColumns(groupBy: readonly UsageDimension[]): NameColumn[] {
  return groupBy.filter(hasNames).map(toNameColumn);
}

/**
 * Adds the names of tenants, apps, keys and carriers beside their ids in a usage export. A name that the caller could
 * not read through the rest of the API is left empty.
 */
@Injectable()
export class UsageNameResolver {
  constructor(private readonly lookup: UsageLookupRepository) {}

  async addNames(
    caller: Principal,
    rows: readonly UsageRowDto[],
    groupBy: readonly UsageDimension[],
  ): Promise<NamedUsageRow[]> {
    const named: NamedUsageRow[] = rows.map((row) => ({ ...row }));
    for (const dimension of groupBy.filter(hasNames)) {
      const scope = SCOPE_FOR_NAMES[dimension];
      if (scope && !caller.scopes.includes(scope)) continue;
      const idOf = (row: UsageRowDto): string => row[USAGE_DIMENSIONS[dimension]] ?? '';
      const ids = [...new Set(rows.map(idOf))];
      const names = await this.lookup.findNames(
        dimension,
        ids,
        tenantsInReach(caller),
        confiningAppId(caller),
      );
      const column = toNameColumn(dimension);
      for (const row of named) row[column] = names.get(idOf(row));
    }
    return named;
  }
}
