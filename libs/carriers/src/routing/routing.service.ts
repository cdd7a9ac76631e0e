import { Injectable } from '@nestjs/common';
import { Batcher, DatabaseService } from '#platform';
import { type Route, RouteTable } from './route-table.js';

/** The list goes through a subquery, or PostgreSQL would plan again for each length of it. */
const ROUTES = {
  name: 'routes',
  text: `
    WITH asked AS MATERIALIZED (SELECT $1::text[] AS ids)
    SELECT usable.holder, carrier.id, carrier.tenant_id AS "tenantId", type, is_active AS "isActive", usable.numbers,
      prefixes, country, priority, resting_until AS "restingUntil", failures
    FROM (
      SELECT tenant_id AS holder, id, numbers FROM carriers WHERE tenant_id = ANY ((TABLE asked)::text[])
      UNION ALL
      SELECT tenant_id, carrier_id, array_agg(number) FROM number_loans
      WHERE tenant_id = ANY ((TABLE asked)::text[]) GROUP BY 1, 2
    ) usable JOIN carriers carrier USING (id)
    ORDER BY priority, created_at, id`,
};

/** Which carriers a tenant may use, and whose an inbound text is. */
@Injectable()
export class RoutingService {
  private readonly batcher = new Batcher(async (tenantIds: string[]) =>
    tenantIds.map(await this.tablesOf(tenantIds)),
  );

  constructor(private readonly database: DatabaseService) {}

  tableOf(tenantId: string): Promise<RouteTable> {
    return this.batcher.add(tenantId);
  }

  /** For a caller that has a batch of its own. */
  async tablesOf(tenantIds: readonly string[]): Promise<(tenantId: string) => RouteTable> {
    const routes = new Map(tenantIds.map((id): [string, Route[]] => [id, []]));
    const rows = await this.database.query<Route & { holder: string }>(ROUTES, [[...routes.keys()]]);
    for (const row of rows) routes.get(row.holder)?.push(row);
    const tables = new Map([...routes].map(([id, usable]) => [id, new RouteTable(usable)]));
    return (tenantId) => tables.get(tenantId) ?? new RouteTable([]);
  }

  /** Whether some other carrier might take the texts that wait for this one. */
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

  /** The tenant that holds each of a carrier's numbers: its borrower, or else the carrier's own. */
  async holdersOf(carrierId: string, numbers: readonly string[]): Promise<string[]> {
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
