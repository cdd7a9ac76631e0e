import { Injectable } from '@nestjs/common';
import { Any } from 'typeorm';
import { inReach, type Principal } from '#access';
import { App, appsManagedBy } from '#apps';
import { DatabaseService, type Tx } from '#platform';
import { User } from '../user.entity.js';
import { MadeDto } from './made-credentials.dto.js';

/**
 * Walks from the maker `$1` to all that it made or rotated, directly or in turn. Keys and users have ids of the same
 * kind, so one walk follows both. It continues through credentials that no longer work, since what they made may still.
 */
const DESCENDANTS = `
  WITH RECURSIVE link (maker, made) AS MATERIALIZED (
    SELECT maker, id FROM api_keys, unnest(ARRAY[made_by_key_id, made_by_user_id, rotated_by_key_id, rotated_by_user_id]) AS maker
    WHERE maker IS NOT NULL
    UNION ALL
    SELECT maker, id FROM users, unnest(ARRAY[made_by_key_id, made_by_user_id]) AS maker WHERE maker IS NOT NULL),
  descendant (id) AS (
    SELECT made FROM link WHERE maker = $1 UNION SELECT made FROM link JOIN descendant ON maker = descendant.id)
  SELECT id FROM descendant WHERE id <> $1`;

const UNREVOKED_APP_KEYS = `
  SELECT id AS "keyId", name, prefix AS "apiKeyPrefix", is_primary AS "isPrimary", app_id AS "appId" FROM api_keys
  WHERE id = ANY ($1) AND app_id IS NOT NULL AND revoked_at IS NULL ORDER BY id`;

type MadeKey = MadeDto['apiKeys'][number];

@Injectable()
export class MadeCredentialsRepository {
  constructor(private readonly database: DatabaseService) {}

  /** Returns the ids of the keys and users that the maker made, and of those that they made in turn. */
  async findDescendantIds(tx: Tx, makerId: string): Promise<string[]> {
    const rows = await this.database.query<{ id: string }>(DESCENDANTS, [makerId], tx);
    return rows.map(({ id }) => id);
  }

  /** Returns the keys among `ids` that are not revoked and belong to an app that the caller manages. */
  async findManagedKeys(tx: Tx, caller: Principal, ids: string[]): Promise<MadeKey[]> {
    const keys = await this.database.query<MadeKey & { appId: string }>(UNREVOKED_APP_KEYS, [ids], tx);
    const managed = appsManagedBy(caller);
    const apps = await tx.findBy(App, { ...managed, id: managed.id ?? Any(keys.map(({ appId }) => appId)) });
    const managedIds = new Set(apps.map(({ id }) => id));
    return keys.flatMap(({ appId, ...key }) => (managedIds.has(appId) ? key : []));
  }

  async findActiveUsersInReach(tx: Tx, caller: Principal, ids: string[]): Promise<MadeDto['users']> {
    const users = await tx.find(User, {
      where: { id: Any(ids), tenantId: inReach(caller), isActive: true },
      order: { id: 'ASC' },
    });
    return users.map(({ id: userId, name, email, role }) => ({ userId, name, email, role }));
  }
}
