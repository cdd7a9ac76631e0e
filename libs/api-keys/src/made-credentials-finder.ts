import { Injectable } from '@nestjs/common';
import { Any, IsNull, Not } from 'typeorm';
import { inReach, type Principal } from '#access';
import { appsManagedBy } from '#apps';
import { DatabaseService, Extends, type Tx } from '#platform';
import { MADE_CREDENTIALS, type MadeCredentials, type MadeDto, User } from '#users';
import { ApiKey } from './api-key.entity.js';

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

/** Finds the access that outlives a key or a user. Personal keys are left out, since they stop with their user. */
@Injectable()
@Extends(MADE_CREDENTIALS)
export class MadeCredentialsFinder implements MadeCredentials {
  constructor(private readonly database: DatabaseService) {}

  async by(tx: Tx, caller: Principal, makerId: string): Promise<MadeDto | undefined> {
    const id = Any(
      (await this.database.query<{ id: string }>(DESCENDANTS, [makerId], tx)).map((row) => row.id),
    );
    const mayManage = (subject: string): boolean =>
      caller.scopes.some((scope) => scope === `${subject}:read` || scope === `${subject}:write`);
    const keys = mayManage('keys')
      ? await tx.find(ApiKey, {
          where: { id, appId: Not(IsNull()), app: appsManagedBy(caller), revokedAt: IsNull() },
          order: { id: 'ASC' },
        })
      : [];
    const users = mayManage('users')
      ? await tx.find(User, {
          where: { id, tenantId: inReach(caller), isActive: true },
          order: { id: 'ASC' },
        })
      : [];
    if (keys.length + users.length === 0) return undefined;
    return {
      apiKeys: keys.map(({ id: keyId, name, prefix, isPrimary }) => ({
        keyId,
        name,
        apiKeyPrefix: prefix,
        isPrimary,
      })),
      users: users.map(({ id: userId, name, email, role }) => ({ userId, name, email, role })),
    };
  }
}
