import { Injectable } from '@nestjs/common';
import { DatabaseService, type Tx } from '#platform';

const FIND_ANY_SETTING = 'SELECT FROM tenants WHERE redact_after_seconds IS NOT NULL LIMIT 1';

/** $1 is the present time, and $2 the time up to which all messages have been committed. */
const FIND_TENANTS_WITH_WORK = `
  SELECT id AS "tenantId", redact_after_seconds AS seconds, listed_until AS "listedUntil"
  FROM tenants LEFT JOIN redaction_cursors ON tenant_id = id,
    LATERAL (SELECT $1::timestamptz - redact_after_seconds * interval '1 second' AS due) setting
  WHERE redact_after_seconds IS NOT NULL AND (
    (SELECT min(check_at) FROM messages_to_forget WHERE list_id = tenants.id) <= due OR
    (SELECT min(created_at) FROM messages
      WHERE messages.tenant_id = tenants.id AND created_at > coalesce(listed_until, '-infinity')) <= least(due, $2))`;

const SAVE = `
  INSERT INTO redaction_cursors (tenant_id, listed_until) VALUES ($1, $2)
  ON CONFLICT (tenant_id) DO UPDATE SET listed_until = excluded.listed_until`;

export interface RedactingTenant {
  readonly tenantId: string;
  /** Its `redactAfterSeconds`. */
  readonly seconds: number;
  readonly listedUntil: Date | null;
}

@Injectable()
export class RedactionCursorsRepository {
  constructor(private readonly database: DatabaseService) {}

  async isInUse(): Promise<boolean> {
    return (await this.database.query(FIND_ANY_SETTING)).length > 0;
  }

  /** Finds the tenants that have `redactAfterSeconds`, and a message that is old enough to be looked at. */
  findTenantsWithWork(now: Date, horizon: Date): Promise<RedactingTenant[]> {
    return this.database.query(FIND_TENANTS_WITH_WORK, [now, horizon]);
  }

  async save(tx: Tx, tenantId: string, listedUntil: Date): Promise<void> {
    await this.database.query(SAVE, [tenantId, listedUntil], tx);
  }
}
