import { Injectable } from '@nestjs/common';
import { makerOf, type Principal } from '#access';
import { type AuditActor, AuditService, type Change } from '#audit';
import { ConflictError, DatabaseService, ForbiddenError, isUniqueViolation, type Tx } from '#platform';
import { OneTimeToken } from './links/one-time-token.entity.js';
import { Login } from './logins/login.entity.js';
import { loginEnded } from './logins/login-ended.js';
import { auditActorOf } from './user-authority.js';
import { User, USER_ID } from './user.entity.js';

type NewUser = Pick<User, 'email' | 'name' | 'role' | 'tenantId'> &
  Partial<Pick<User, 'passwordHash' | 'signedUp'>>;

export const EMAIL_TAKEN = 'A user with this email already exists';

/**
 * Writes users' rows. Whatever signs a user in or changes how they sign in holds the row's lock, so a login
 * that races a deactivation or a new password is either refused or ended by it.
 */
@Injectable()
export class UsersRepository {
  constructor(
    private readonly database: DatabaseService,
    private readonly audit: AuditService,
  ) {}

  /** `by` is an address alone when the user makes their own account. */
  async insert(tx: Tx, by: AuditActor | string, fields: NewUser): Promise<User> {
    const id = USER_ID.create();
    try {
      await tx.insert(User, {
        ...fields,
        id,
        isActive: true,
        ...(typeof by !== 'string' && { madeBy: makerOf(by) }),
      });
    } catch (error) {
      throw isUniqueViolation(error) ? new ConflictError('email_taken', EMAIL_TAKEN) : error;
    }
    if (fields.role === 'operator') await tx.delete(OneTimeToken, { purpose: 'setup' });
    const user = await this.findAndLock(tx, id);
    const actor = typeof by === 'string' ? auditActorOf(user, by) : by;
    await this.record(tx, actor, user, 'user.create', { email: user.email, role: user.role });
    return user;
  }

  findAndLock(tx: Tx, id: string): Promise<User> {
    return tx.findOneOrFail(User, { where: { id }, lock: { mode: 'for_no_key_update' } });
  }

  /** The user that the caller is, or acts as. */
  async own({ userId }: Principal): Promise<User> {
    if (userId === null)
      throw new ForbiddenError('login_required', 'This key belongs to an app, not to a user');
    return this.database.manager.findOneByOrFail(User, { id: userId });
  }

  /** Changes the account of a login, unless that login was ended while this waited for the lock. */
  async changeOwn<Result>(caller: Principal, work: (tx: Tx, user: User) => Promise<Result>): Promise<Result> {
    const { id } = await this.own(caller);
    return this.database.transaction(async (tx) => {
      const user = await this.findAndLock(tx, id);
      if (!(await tx.existsBy(Login, { id: caller.credential.id }))) throw loginEnded();
      return work(tx, user);
    });
  }

  async update(tx: Tx, user: User, changes: Partial<User>): Promise<User> {
    const stamped = { ...changes, updatedAt: new Date() };
    await tx.update(User, { id: user.id }, stamped);
    return { ...user, ...stamped };
  }

  record(tx: Tx, actor: AuditActor, user: User, action: Change['action'], details?: object): Promise<void> {
    return this.audit.record(tx, actor, { action, targetId: user.id, tenantId: user.tenantId, details });
  }
}
