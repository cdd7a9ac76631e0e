import { Injectable } from '@nestjs/common';
import { type AppRole, SCOPES, type UserRole } from '#access';
import { Batcher, DatabaseService, type Statement, type Tx } from '#platform';
import { type EffectiveTenantStatus, TENANT_STATUS_SQL } from '#tenants';
import type { ApiKey } from '../api-key.entity.js';

type KeyColumn =
  | 'id'
  | 'name'
  | 'tokenHash'
  | 'previousTokenHash'
  | 'smppSystemId'
  | 'smppDigest'
  | 'previousSmppDigest'
  | 'twilioTokenHash'
  | 'previousTwilioTokenHash'
  | 'graceEndsAt'
  | 'scopes'
  | 'allowedIps'
  | 'expiresAt'
  | 'rateLimit'
  | 'dailyCap'
  | 'monthlyCap'
  | 'impersonatedRole'
  | 'lastUsedAt';

/** A key that is not revoked, with all that decides whether it works and what it may do. */
export interface FoundKey extends Pick<ApiKey, KeyColumn>, EffectiveTenantStatus {
  /** True if the key is active, and so is the app or the user that owns it. */
  readonly enabled: boolean;
  readonly app: { id: string; tenantId: string; role: AppRole } | null;
  /** The user who owns the key, or whom it impersonates. It is null while that user is deactivated. */
  readonly user: { id: string; tenantId: string | null; role: UserRole } | null;
  /**
   * The ids of the key's tenant and its sub-tenants. It is null, to save the work, for a key that cannot reach them.
   */
  readonly subtree: string[] | null;
}

const FROM_KEYS_WITH_OWNERS = `
  FROM api_keys key
  LEFT JOIN apps app ON app.id = key.app_id
  LEFT JOIN users person ON person.id = coalesce(key.user_id, key.impersonated_user_id) AND person.is_active
    AND (app.id IS NULL OR person.tenant_id = app.tenant_id)
  LEFT JOIN tenants tenant ON tenant.id = coalesce(app.tenant_id, person.tenant_id)`;

const selectKeysWhere = (name: string, condition: string): Statement => ({
  name: `keys-by-${name}`,
  text: `
    SELECT key.id, key.name, token_hash AS "tokenHash", previous_token_hash AS "previousTokenHash",
      smpp_system_id AS "smppSystemId", smpp_digest AS "smppDigest", previous_smpp_digest AS "previousSmppDigest",
      twilio_token_hash AS "twilioTokenHash", previous_twilio_token_hash AS "previousTwilioTokenHash",
      grace_ends_at AS "graceEndsAt", to_json(scopes) AS scopes, allowed_ips AS "allowedIps",
      key.expires_at AS "expiresAt", rate_limit AS "rateLimit", daily_cap AS "dailyCap", monthly_cap AS "monthlyCap",
      impersonated_role AS "impersonatedRole", last_used_at AS "lastUsedAt",
      key.is_active AND coalesce(app.is_active, person.is_active, false) AS enabled,
      CASE WHEN app.id IS NOT NULL THEN json_build_object('id', app.id, 'tenantId', app.tenant_id, 'role', app.role) END AS app,
      CASE WHEN person.id IS NOT NULL
        THEN json_build_object('id', person.id, 'tenantId', person.tenant_id, 'role', person.role) END AS "user",
      ${TENANT_STATUS_SQL.working} AS working, ${TENANT_STATUS_SQL.payerId} AS "payerId",
      CASE WHEN person.role = 'owner' OR (app.role = 'app' AND 'tenant:manage' = ANY (scopes))
        THEN ${TENANT_STATUS_SQL.subtree} END AS subtree
    ${FROM_KEYS_WITH_OWNERS} WHERE (${condition}) AND revoked_at IS NULL`,
});

/** Skips rows that are locked, so that a request never waits for an edit of its key just to record that it was used. */
const MARK_USED = `
  UPDATE api_keys SET last_used_at = now() WHERE id IN (
    SELECT id FROM api_keys
    WHERE id = ANY ($1) AND (last_used_at IS NULL OR last_used_at <= now() - interval '1 minute')
    FOR NO KEY UPDATE SKIP LOCKED)`;

/**
 * The queries behind every request that carries a key. One statement reads the key with its app, user and tenant
 * status. Concurrent look-ups share that statement, and nothing is cached, so a revocation holds from the next request.
 */
@Injectable()
export class ApiKeyLookupRepository {
  readonly findByTokenHash = this.createBatchedFinder(
    selectKeysWhere('token', 'token_hash = ANY ($1) OR previous_token_hash = ANY ($1)'),
  );
  readonly findBySystemId = this.createBatchedFinder(
    selectKeysWhere('system-id', 'smpp_system_id = ANY ($1)'),
  );
  readonly findByTwilioTokenHash = this.createBatchedFinder(
    selectKeysWhere('twilio-token', 'twilio_token_hash = ANY ($1) OR previous_twilio_token_hash = ANY ($1)'),
  );
  readonly findById = this.createBatchedFinder(selectKeysWhere('id', 'key.id = ANY ($1)'));

  private readonly markUsedBatcher = new Batcher(async (ids: string[]) => {
    await this.database.query(MARK_USED, [ids]);
    return ids;
  });

  constructor(private readonly database: DatabaseService) {}

  async markUsed(keyId: string): Promise<void> {
    await this.markUsedBatcher.add(keyId);
  }

  /**
   * Counts the working keys of admin apps that have full strength. A key that has an expiry, a cap or an allowlist, or
   * that lacks a scope, could never create a full key again, so it does not count.
   */
  async countAdmins(tx: Tx): Promise<number> {
    const rows = await this.database.query(
      `SELECT key.id ${FROM_KEYS_WITH_OWNERS}
       WHERE app.role = 'admin' AND app.is_active AND key.is_active AND scopes @> $1 AND ${TENANT_STATUS_SQL.working}
         AND key.expires_at IS NULL AND daily_cap IS NULL AND monthly_cap IS NULL AND cardinality(allowed_ips) = 0`,
      [SCOPES],
      tx,
    );
    return rows.length;
  }

  private createBatchedFinder(statement: Statement): (value: string) => Promise<FoundKey | undefined> {
    const batcher = new Batcher(
      async (values: string[]) => {
        // One map serves all the look-ups, so each key is entered under every value that it can be found by.
        const found = new Map<string | null, FoundKey>();
        for (const key of await this.database.query<FoundKey>(statement, [[...new Set(values)]])) {
          const hashes = [
            key.tokenHash,
            key.previousTokenHash,
            key.twilioTokenHash,
            key.previousTwilioTokenHash,
          ];
          for (const value of [key.id, key.smppSystemId, ...hashes]) found.set(value, key);
        }
        return values.map((value) => found.get(value));
      },
      { sharesResults: true },
    );
    return (value) => batcher.add(value);
  }
}
