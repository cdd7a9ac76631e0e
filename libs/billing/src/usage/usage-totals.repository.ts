import { Injectable } from '@nestjs/common';
import type { MessageStatus } from '#messages';
import { DatabaseService } from '#platform';
import { type UsageDimension, USAGE_DIMENSIONS, type UsageRowDto } from './usage.dto.js';

/** Null is every tenant. */
type TenantIds = readonly string[] | null;

export interface UsageFilter {
  readonly tenantIds: TenantIds;
  /** The days in UTC on which these fall count whole. */
  readonly start: Date;
  readonly end: Date;
  readonly appId?: string;
  readonly keyId?: string;
  readonly carrierId?: string;
  readonly status?: MessageStatus;
}

export type DayCount = Required<Pick<UsageRowDto, 'day' | 'status' | 'messages' | 'segments' | 'cost'>>;

export interface ErrorCount {
  /** Null where the carrier gave none. */
  readonly code: string | null;
  readonly messages: number;
}

const DIMENSION_COLUMNS: Record<UsageDimension, string> = {
  day: `to_char(day, 'YYYY-MM-DD')`,
  tenant: 'tenant_id',
  app: `nullif(app_id, '')`,
  key: `nullif(key_id, '')`,
  carrier: `nullif(carrier_id, '')`,
  status: 'status',
};

const IN_RANGE = '($1::text[] IS NULL OR tenant_id = ANY ($1)) AND day BETWEEN $2 AND $3';

/** The rollup, and the texts that still wait. One statement sees each text in exactly one of the two. */
const FROM_MATCHING_USAGE = `
  FROM (
    SELECT tenant_id, day, app_id, key_id, carrier_id, status, messages, segments, cost FROM usage_counts
    UNION ALL
    SELECT tenant_id, (created_at AT TIME ZONE 'UTC')::date, app_id, key_id, carrier_id, status, count(*),
      sum(segments), sum(cost)::bigint
    FROM messages WHERE lane IS NOT NULL GROUP BY 1, 2, 3, 4, 5, 6
  ) AS counted
  WHERE ${IN_RANGE} AND messages > 0 AND ($4::text IS NULL OR app_id = $4) AND ($5::text IS NULL OR key_id = $5)
    AND ($6::text IS NULL OR carrier_id = $6) AND ($7::text IS NULL OR status = $7)`;

const SUMS = ['messages', 'segments', 'cost'].map((name) => `coalesce(sum(${name}), 0)::bigint AS ${name}`);

const BY_DAY_AND_STATUS = `
  SELECT ${DIMENSION_COLUMNS.day} AS day, status, ${SUMS.join()} FROM usage_counts
  WHERE ${IN_RANGE} AND messages > 0 GROUP BY 1, 2 ORDER BY 1, 2`;

const TOP_ERRORS = `
  SELECT nullif(error_code, '') AS code, sum(messages)::bigint AS messages FROM usage_counts
  WHERE ${IN_RANGE} AND status = 'failed' GROUP BY 1 ORDER BY 2 DESC, 1 LIMIT $4`;

export const toUtcDay = (time: Date): string => time.toISOString().slice(0, 10);

/** Sums usage. The caller has already narrowed the tenants to its reach. */
@Injectable()
export class UsageTotalsRepository {
  constructor(private readonly database: DatabaseService) {}

  /** In the order of the dimensions, `limit` rows at most. */
  sum(filter: UsageFilter, groupBy: readonly UsageDimension[], limit?: number): Promise<UsageRowDto[]> {
    const { tenantIds, start, end, appId, keyId, carrierId, status } = filter;
    const groups = groupBy.map((name) => `${DIMENSION_COLUMNS[name]} AS "${USAGE_DIMENSIONS[name]}"`);
    const positions = groupBy.map((_, index) => index + 1).join();
    const grouping = positions && `GROUP BY ${positions} ORDER BY ${positions}`;
    return this.database.query(
      `SELECT ${[...groups, ...SUMS].join()} ${FROM_MATCHING_USAGE} ${grouping} LIMIT $8`,
      [...[tenantIds, toUtcDay(start), toUtcDay(end)], ...[appId, keyId, carrierId, status, limit]],
    );
  }

  /** Oldest first, and from the rollup alone: texts that still wait are left out. */
  byDayAndStatus(tenantIds: TenantIds, start: Date, end = new Date()): Promise<DayCount[]> {
    return this.database.query(BY_DAY_AND_STATUS, [tenantIds, toUtcDay(start), toUtcDay(end)]);
  }

  topErrors(tenantIds: TenantIds, start: Date, end = new Date(), limit = 5): Promise<ErrorCount[]> {
    return this.database.query(TOP_ERRORS, [tenantIds, toUtcDay(start), toUtcDay(end), limit]);
  }
}
