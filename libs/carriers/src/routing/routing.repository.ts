import { Injectable } from '@nestjs/common';
import { DatabaseService } from '#platform';
import type { Route } from './route-table.js';

/**
 * The carriers that each tenant owns or borrows a number from. The ids go through a subquery, because PostgreSQL
 * would otherwise plan this prepared statement again for each length of the list.
 */
const ROUTES = {
  name: 'routes',
  text: `
    WITH asked AS MATERIALIZED (SELECT $1::text[] AS ids)
    SELECT usable.holder, carrier.id, carrier.tenant_id AS "tenantId", type, is_active AS "isActive", usable.numbers,
      prefixes, country, priority, resting_until AS "restingUntil", failures, updated_at AS "updatedAt"
    FROM (
      SELECT tenant_id AS holder, id, numbers FROM carriers WHERE tenant_id = ANY ((TABLE asked)::text[])
      UNION ALL
      SELECT tenant_id, carrier_id, array_agg(number) FROM number_loans
      WHERE tenant_id = ANY ((TABLE asked)::text[]) GROUP BY 1, 2
    ) usable JOIN carriers carrier USING (id)
    ORDER BY priority, created_at, id`,
};

/** The queries of routing, over the `carriers` and `number_loans` tables. */
@Injectable()
export class RoutingRepository {
  constructor(private readonly database: DatabaseService) {}

  /** Returns the routes by priority and then by age, disabled ones too. `holder` is the tenant that may use each. */
  findRoutes(tenantIds: string[]): Promise<(Route & { holder: string })[]> {
    return this.database.query<Route & { holder: string }>(ROUTES, [tenantIds]);
  }

  /** Whether a tenant that uses this carrier also owns or borrows from another that is enabled and not resting. */
  async hasAlternative(carrierId: string): Promise<boolean> {
    const rows = await this.database.query(
      `WITH holders AS (
         SELECT tenant_id FROM carriers WHERE id = $1 UNION SELECT tenant_id FROM number_loans WHERE carrier_id = $1)
       SELECT FROM carriers
       WHERE id <> $1 AND is_active AND (resting_until IS NULL OR resting_until <= now())
         AND (tenant_id IN (TABLE holders) OR id IN (SELECT carrier_id FROM number_loans JOIN holders USING (tenant_id)))
       LIMIT 1`,
      [carrierId],
    );
    return rows.length > 0;
  }

  /** Returns a tenant id for each number, in the order given. The list is empty if the carrier does not exist. */
  async findHolderIds(carrierId: string, numbers: readonly string[]): Promise<string[]> {
    const rows = await this.database.query<{ holder: string }>(
      `SELECT coalesce(loan.tenant_id, carrier.tenant_id) AS holder
       FROM carriers carrier CROSS JOIN unnest($2::text[]) WITH ORDINALITY AS asked (number, position)
       LEFT JOIN number_loans loan ON loan.carrier_id = carrier.id AND loan.number = asked.number
       WHERE carrier.id = $1 ORDER BY position`,
      [carrierId, numbers],
    );
    return rows.map(({ holder }) => holder);
  }
}
