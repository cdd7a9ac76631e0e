import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { ILike, In, IsNull, Not, Repository } from 'typeorm';
import { inReach, type Principal } from '#access';
import { DatabaseService, PageDto, readPage, type Tx } from '#platform';
import { Tenant, TENANT_STATUS_SQL } from '#tenants';
import { User, USER_ID } from './user.entity.js';
import { UserQueryDto } from './users.dto.js';

export type NewUser = Pick<User, 'email' | 'name' | 'role' | 'tenantId'> &
  Partial<Pick<User, 'passwordHash' | 'signedUp' | 'madeBy'>>;

/**
 * Reads and writes users. Whatever signs a user in, or changes how they sign in, first takes the row's lock with
 * `findAndLock`. So a sign-in that races a deactivation or a new password is either refused or ended by it.
 */
@Injectable()
export class UsersRepository {
  constructor(
    @InjectRepository(User) private readonly users: Repository<User>,
    private readonly database: DatabaseService,
  ) {}

  /** Reads a user who is known to exist. Users are never deleted. */
  getById(id: string, tx = this.database.manager): Promise<User> {
    return tx.findOneByOrFail(User, { id });
  }

  /** Reads a user who is known to exist, and holds the row's lock until the transaction ends. */
  findAndLock(tx: Tx, id: string): Promise<User> {
    return tx.findOneOrFail(User, { where: { id }, lock: { mode: 'for_no_key_update' } });
  }

  /** Finds and locks the active user with this email, unless nobody has vouched for it (see `User.signedUp`). */
  findAndLockInvited(tx: Tx, email: string): Promise<User | null> {
    return tx.findOne(User, {
      where: { email, isActive: true, signedUp: false },
      lock: { mode: 'for_no_key_update' },
    });
  }

  findByEmail(tx: Tx, email: string): Promise<User | null> {
    return tx.findOneBy(User, { email });
  }

  findActiveByEmail(email: string): Promise<User | null> {
    return this.users.findOneBy({ email, isActive: true });
  }

  findInReach(caller: Principal, id: string, tx = this.database.manager): Promise<User | null> {
    return tx.findOneBy(User, { id, tenantId: inReach(caller) });
  }

  findPageInReach(caller: Principal, query: UserQueryDto): Promise<PageDto & { rows: User[] }> {
    const filter = { tenantId: inReach(caller, query.tenantId), role: query.role, isActive: query.isActive };
    const pattern = query.search && ILike(`%${query.search.replace(/[\\%_]/g, '\\$&')}%`);
    const matches = pattern ? [{ name: pattern }, { email: pattern }, { id: query.search }] : [{}];
    const where = matches.map((match) => ({ ...filter, ...match }));
    return readPage(this.users, where, query);
  }

  /** Tells whether any operator exists, active or not. */
  hasOperator(tx = this.database.manager): Promise<boolean> {
    return tx.existsBy(User, { role: 'operator' });
  }

  /**
   * Counts the active operators who have a password or, with `orSso`, who have signed in and may use single sign-on.
   */
  countOperatorsWhoCanSignIn(tx: Tx, { orSso }: { orSso: boolean }): Promise<number> {
    const active = { role: 'operator', isActive: true } as const;
    const viaSso = orSso ? [{ ...active, signedUp: false, lastLoginAt: Not(IsNull()) }] : [];
    return tx.countBy(User, [{ ...active, passwordHash: Not(IsNull()) }, ...viaSso]);
  }

  /** Tells whether the tenant, or one above it, has a user who came by open signup. */
  async hasSignedUpUserAtOrAbove(tx: Tx, tenantId: string): Promise<boolean> {
    const { path } = await tx.findOneByOrFail(Tenant, { id: tenantId });
    return tx.existsBy(User, { tenantId: In(path), signedUp: true });
  }

  /** Tells whether the tenant, or one above it, is suspended or inactive. An operator's null tenant never is. */
  async isTenantStopped(tx: Tx, tenantId: string | null): Promise<boolean> {
    const stopped = `SELECT FROM tenants tenant WHERE tenant.id = $1 AND NOT ${TENANT_STATUS_SQL.working}`;
    return (await this.database.query(stopped, [tenantId], tx)).length > 0;
  }

  /** Inserts an active user, and returns the new id. An email that is taken throws a unique violation. */
  async insert(tx: Tx, fields: NewUser): Promise<string> {
    const id = USER_ID.create();
    await tx.insert(User, { ...fields, id, isActive: true });
    return id;
  }

  /** Stores the changes, and returns the user with them applied. */
  async update(tx: Tx, user: User, changes: Partial<User>): Promise<User> {
    const stamped = { ...changes, updatedAt: new Date() };
    await tx.update(User, { id: user.id }, stamped);
    return { ...user, ...stamped };
  }

  /** It is plain SQL because TypeORM would also set `updatedAt`, and signing in is no change to the user. */
  async setLastLoginAt(tx: Tx, id: string, time: Date): Promise<void> {
    await this.database.query('UPDATE users SET last_login_at = $2 WHERE id = $1', [id, time], tx);
  }
}
