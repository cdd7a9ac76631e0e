import { Injectable } from '@nestjs/common';
import { type MessageEvent, type MessageStatus, WAITING_MESSAGES_OF_SLICE } from '#messages';
import { DatabaseService, type Tx } from '#platform';
import { USAGE_DIMENSIONS, type UsageDimension, type UsageRowDto } from './usage.dto.js';
import { toUtcDay } from './utc-day.js';

/** The tenants to count. Null stands for every tenant. */
type TenantIds = readonly string[] | null;

export interface UsageFilter {
  readonly tenantIds: TenantIds;
  /** The first and the last day, in UTC. Both count whole, whatever the time of day. */
  readonly start: Date;
  readonly end: Date;
  readonly appId?: string;
  readonly keyId?: string;
  readonly carrierId?: string;
  readonly status?: MessageStatus;
}

export type DayCount = Required<Pick<UsageRowDto, 'day' | 'status' | 'messages' | 'segments' | 'cost'>>;

export interface ErrorCount {
  /** The error code, or null if the carrier gave none. */
  readonly code: string | null;
  readonly messages: number;
}

/** What to add to one row of the rollup. The amounts are negative for messages that have left the row's status. */
export interface UsageChange extends Pick<MessageEvent, 'tenantId' | 'appId' | 'keyId' | 'carrierId'> {
  /** The number of days since 1970-01-01, in UTC. */
  readonly day: number;
  readonly status: string;
  readonly errorCode: string;
  messages: number;
  segments: number;
  cost: number;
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

/**
 * Combines the rollup with the messages that still wait to be sent, which are those that have a `lane` (a place in a
 * send queue). Both are read in one statement, so each message is seen in exactly one of the two.
 */
const FROM_MATCHING_USAGE = `
  FROM (
    SELECT tenant_id, day, app_id, key_id, carrier_id, status, messages, segments, cost FROM usage_counts
    UNION ALL
    SELECT tenant_id, (created_at AT TIME ZONE 'UTC')::date, app_id, key_id, carrier_id, status, count(*),
      sum(segments), sum(cost)::bigint
    FROM (
      SELECT DISTINCT message.id, message.tenant_id, created_at, app_id, key_id, carrier_id, status, segments, cost
      FROM message_slices slice, ${WAITING_MESSAGES_OF_SLICE}
      WHERE $1::text[] IS NULL OR slice.tenant_id = ANY ($1)) waiting
    GROUP BY 1, 2, 3, 4, 5, 6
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

const MAX_ERROR_CODE_LENGTH = 100;

/** Rows are written in the order of their keys, so that two transactions cannot deadlock. */
const ADD_USAGE = {
  name: 'add-usage',
  text: `
    INSERT INTO usage_counts AS counts
      (tenant_id, day, app_id, key_id, carrier_id, status, error_code, messages, segments, cost)
    SELECT "tenantId", date 'epoch' + day, coalesce("appId", ''), coalesce("keyId", ''), coalesce("carrierId", ''),
      status, left("errorCode", ${MAX_ERROR_CODE_LENGTH}), sum(messages), sum(segments), sum(cost)
    FROM json_to_recordset($1) AS given ("tenantId" text, day int, "appId" text, "keyId" text, "carrierId" text,
      status text, "errorCode" text, messages int, segments int, cost bigint)
    GROUP BY 1, 2, 3, 4, 5, 6, 7 ORDER BY 1, 2, 3, 4, 5, 6, 7
    ON CONFLICT (tenant_id, day, app_id, key_id, carrier_id, status, error_code) DO UPDATE SET
      messages = counts.messages + excluded.messages, segments = counts.segments + excluded.segments,
      cost = counts.cost + excluded.cost`,
};

/**
 * Writes and sums the usage rollup, `usage_counts`. It checks no access: whoever calls it must pass only tenants that
 * the request may see.
 */
@Injectable()
export class UsageTotalsRepository {
  constructor(private readonly database: DatabaseService) {}

  async applyChanges(tx: Tx, changes: readonly UsageChange[]): Promise<void> {
    await this.database.query(ADD_USAGE, [JSON.stringify(changes)], tx);
  }

  /**
   * Sums the usage that matches the filter, including messages that still wait to be sent. It returns one row for
   * each group, sorted by the dimensions in `groupBy`, and at most `limit` rows.
   */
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

  /** Sums by day and status, oldest first. It reads only the rollup, so messages that still wait are left out. */
  sumByDayAndStatus(tenantIds: TenantIds, start: Date, end = new Date()): Promise<DayCount[]> {
    return this.database.query(BY_DAY_AND_STATUS, [tenantIds, toUtcDay(start), toUtcDay(end)]);
  }

  /** Counts failed messages by error code, the commonest first. */
  findTopErrors(tenantIds: TenantIds, start: Date, end = new Date(), limit = 5): Promise<ErrorCount[]> {
    return this.database.query(TOP_ERRORS, [tenantIds, toUtcDay(start), toUtcDay(end), limit]);
  }
}
