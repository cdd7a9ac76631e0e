import { Injectable } from '@nestjs/common';
import { Any } from 'typeorm';
import { inReach, type Principal } from '#access';
import { App, appsManagedBy } from '#apps';
import { DatabaseService, type Tx } from '#platform';
import { User } from '../user.entity.js';
import { MadeDto } from './made-credentials.dto.js';

/** Keys and users have ids of one kind, so one walk follows both. It goes on through those that no longer work. */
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

/**
 * Finds the access that outlives a key or a user: the keys and users that it made, and those that they made in turn.
 * Personal keys are left out, since they stop with their user.
 */
@Injectable()
export class MadeCredentialsRepository {
  constructor(private readonly database: DatabaseService) {}

  /** Returns what remains and the caller may see, or nothing if there is none. */
  async findMadeBy(tx: Tx, caller: Principal, makerId: string): Promise<MadeDto | undefined> {
    const ids = (await this.database.query<{ id: string }>(DESCENDANTS, [makerId], tx)).map(({ id }) => id);
    const mayManage = (subject: string): boolean =>
      caller.scopes.some((scope) => scope === `${subject}:read` || scope === `${subject}:write`);
    const apiKeys = mayManage('keys') ? await this.findKeys(tx, caller, ids) : [];
    const users = mayManage('users') ? await this.findUsers(tx, caller, ids) : [];
    return apiKeys.length + users.length === 0 ? undefined : { apiKeys, users };
  }

  private async findKeys(tx: Tx, caller: Principal, ids: string[]): Promise<MadeKey[]> {
    const keys = await this.database.query<MadeKey & { appId: string }>(UNREVOKED_APP_KEYS, [ids], tx);
    const managed = appsManagedBy(caller);
    const apps = await tx.findBy(App, { ...managed, id: managed.id ?? Any(keys.map(({ appId }) => appId)) });
    const managedIds = new Set(apps.map(({ id }) => id));
    return keys.flatMap(({ appId, ...key }) => (managedIds.has(appId) ? key : []));
  }

  private async findUsers(tx: Tx, caller: Principal, ids: string[]): Promise<MadeDto['users']> {
    const users = await tx.find(User, {
      where: { id: Any(ids), tenantId: inReach(caller), isActive: true },
      order: { id: 'ASC' },
    });
    return users.map(({ id: userId, name, email, role }) => ({ userId, name, email, role }));
  }
}
