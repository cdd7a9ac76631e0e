import { Injectable } from '@nestjs/common';
import { DatabaseService } from '#platform';
import type { Route } from './route-table.js';
import { OFFERED_CARRIERS, WITHHELD_NUMBERS } from './shared-carriers.sql.js';

/**
 * The carriers that each tenant owns, borrows a number from, or has shared with it. `distance` is how many levels
 * above the tenant a shared carrier's owner is. The ids go through a subquery, because PostgreSQL would otherwise plan
 * this prepared statement again for each length of the list.
 */
const ROUTES = {
  name: 'routes',
  text: `
    WITH asked AS MATERIALIZED (SELECT $1::text[] AS ids)
    SELECT usable.holder, carrier.id, carrier.tenant_id AS "tenantId", type, is_active AS "isActive", can_send AS "canSend",
      usable.numbers, withheld AS "withheldNumbers", prefixes, country, priority, resting_until AS "restingUntil",
      failures, updated_at AS "updatedAt"
    FROM (
      SELECT tenant_id AS holder, id, numbers, NULL::text[] AS withheld, 0 AS distance
      FROM carriers WHERE tenant_id = ANY ((TABLE asked)::text[])
      UNION ALL
      SELECT tenant_id, carrier_id, array_agg(number), NULL, 0 FROM number_loans
      WHERE tenant_id = ANY ((TABLE asked)::text[]) GROUP BY 1, 2
      UNION ALL
      SELECT holder.id, offered.id, offered.numbers, ARRAY(${WITHHELD_NUMBERS}),
        cardinality(holder.path) - array_position(holder.path, offered.tenant_id)
      FROM ${OFFERED_CARRIERS} WHERE holder.id = ANY ((TABLE asked)::text[])
    ) usable JOIN carriers carrier USING (id)
    ORDER BY distance, priority, created_at, id`,
};

const HAS_ALTERNATIVE = `
  WITH holders AS (
    SELECT tenant_id FROM carriers WHERE id = $1
    UNION SELECT tenant_id FROM number_loans WHERE carrier_id = $1
    UNION SELECT below.id FROM carriers JOIN tenants below ON below.path @> ARRAY[tenant_id] WHERE carriers.id = $1 AND shared)
  SELECT FROM carriers
  WHERE id <> $1 AND is_active AND can_send AND (resting_until IS NULL OR resting_until <= now()) AND (
    tenant_id IN (TABLE holders)
    OR id IN (SELECT carrier_id FROM number_loans JOIN holders USING (tenant_id))
    OR id IN (SELECT offered.id FROM ${OFFERED_CARRIERS} WHERE holder.id IN (TABLE holders)))
  LIMIT 1`;

/** The queries that find a tenant's carriers. */
@Injectable()
export class RoutingRepository {
  constructor(private readonly database: DatabaseService) {}

  /** Returns the routes in the order that `RouteTable` needs, disabled ones too. `holder` is the tenant that may use each. */
  findRoutes(tenantIds: string[]): Promise<(Route & { holder: string })[]> {
    return this.database.query<Route & { holder: string }>(ROUTES, [tenantIds]);
  }

  /** Whether a tenant that may use this carrier may also use another that is enabled, can send and is not resting. */
  async hasAlternative(carrierId: string): Promise<boolean> {
    return (await this.database.query(HAS_ALTERNATIVE, [carrierId])).length > 0;
  }
}
