import { Injectable } from '@nestjs/common';
import { MoreThan, Not } from 'typeorm';
import { DatabaseService, deleteInBatches, type Tx } from '#platform';
import { type EffectiveTenantStatus, TENANT_STATUS_SQL } from '#tenants';
import { User } from '../user.entity.js';
import type { Device } from './device.js';
import { Login } from './login.entity.js';

/** A live login of an active user, with all that decides what it may do. */
export interface FoundLogin extends EffectiveTenantStatus, Pick<User, 'role' | 'tenantId'> {
  readonly id: string;
  readonly userId: string;
  readonly tenantIds: string[];
}

const FIND_WITH_USERS = {
  name: 'logins-by-id',
  text: `
    SELECT login.id, person.id AS "userId", person.role, person.tenant_id AS "tenantId",
      ${TENANT_STATUS_SQL.working} AS working, ${TENANT_STATUS_SQL.payerId} AS "payerId",
      CASE WHEN person.role = 'owner' THEN ${TENANT_STATUS_SQL.subtree}
        ELSE array_remove(ARRAY[tenant.id], NULL) END AS "tenantIds"
    FROM logins login
    JOIN users person ON person.id = login.user_id AND person.is_active
    LEFT JOIN tenants tenant ON tenant.id = person.tenant_id
    WHERE login.id = ANY ($1) AND login.expires_at > now()`,
};

@Injectable()
export class LoginsRepository {
  constructor(private readonly database: DatabaseService) {}

  /**
   * The query behind every request that carries a JWT. It leaves out expired logins, and those of deactivated users.
   */
  findWithUsers(ids: string[]): Promise<FoundLogin[]> {
    return this.database.query<FoundLogin>(FIND_WITH_USERS, [ids]);
  }

  /** Returns the user's logins that have not expired, newest first. */
  findUnexpiredByUser(userId: string): Promise<Login[]> {
    return this.database.manager.find(Login, {
      where: { userId, expiresAt: MoreThan(new Date()) },
      order: { id: 'DESC' },
    });
  }

  /** Finds an unexpired login and locks its row, so that two refreshes with the same token cannot both succeed. */
  findAndLockByFamilyHash(tx: Tx, familyHash: string): Promise<Login | null> {
    return tx.findOne(Login, {
      where: { familyHash, expiresAt: MoreThan(new Date()) },
      lock: { mode: 'pessimistic_write' },
    });
  }

  exists(tx: Tx, id: string): Promise<boolean> {
    return tx.existsBy(Login, { id });
  }

  async insert(tx: Tx, login: Omit<Login, 'createdAt'>): Promise<void> {
    await tx.insert(Login, login);
  }

  async updateAfterRefresh(tx: Tx, id: string, refreshHash: string, device: Device): Promise<void> {
    await tx.update(Login, { id }, { ...device, refreshHash, refreshedAt: new Date() });
  }

  /** Returns whether the user had a login with this id. */
  async deleteOne(tx: Tx, userId: string, id: string): Promise<boolean> {
    const { affected } = await tx.delete(Login, { id, userId });
    return Boolean(affected);
  }

  async deleteByUser(tx: Tx, userId: string, exceptId?: string): Promise<void> {
    await tx.delete(Login, { userId, ...(exceptId && { id: Not(exceptId) }) });
  }

  deleteExpired(stop: AbortSignal): Promise<void> {
    return deleteInBatches(this.database, { table: 'logins', where: 'expires_at <= now()' }, stop);
  }
}
