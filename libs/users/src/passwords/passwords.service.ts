import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import type { AuditActor } from '#audit';
import { ConflictError, DatabaseService, type Tx } from '#platform';
import { OneTimeToken } from '../links/one-time-token.entity.js';
import { LoginsService } from '../logins/logins.service.js';
import { User } from '../user.entity.js';
import { UsersRepository } from '../users.repository.js';
import { FailedLoginAttemptError, LoginAttemptLimiter } from './login-attempt-limiter.js';
import { verifyPassword } from './password-hash.js';

export const WRONG_LOGIN = 'Invalid email or password';
export const WRONG_PASSWORD = 'The password is wrong';
export const NO_PASSWORD = 'You have no password: ask whoever manages your users for a link to set one';

export const wrongLogin = (): FailedLoginAttemptError =>
  new FailedLoginAttemptError('wrong_password', WRONG_LOGIN);

@Injectable()
export class PasswordsService {
  constructor(
    private readonly database: DatabaseService,
    private readonly usersRepository: UsersRepository,
    private readonly attemptLimiter: LoginAttemptLimiter,
    private readonly logins: LoginsService,
  ) {}

  /** An unknown email, a deactivated user and a wrong password look the same. */
  identify(email: string, password: string, ip: string): Promise<User> {
    return this.attemptLimiter.limit({ factor: 'password', email, ip }, async () => {
      const user = await this.database.manager.findOneBy(User, { email, isActive: true });
      if (!(await verifyPassword(password, user?.passwordHash)) || !user) throw wrongLogin();
      return user;
    });
  }

  /** For changes that a stolen login alone must not make. */
  async confirm(caller: Principal, password: string, field: string): Promise<void> {
    const { email, passwordHash } = await this.usersRepository.own(caller);
    if (passwordHash === null) throw new ConflictError('no_password', NO_PASSWORD);
    await this.attemptLimiter.limit({ factor: 'password', email, ip: caller.ip }, async () => {
      if (!(await verifyPassword(password, passwordHash)))
        throw new FailedLoginAttemptError('wrong_password', WRONG_PASSWORD, field);
    });
  }

  /** Ends all that the old password opened, but for the login that is kept. The user must be locked. */
  async replace(
    tx: Tx,
    actor: AuditActor,
    user: User,
    passwordHash: string,
    keptLoginId?: string,
  ): Promise<User> {
    await this.logins.endAll(tx, user, keptLoginId);
    await tx.delete(OneTimeToken, { userId: user.id });
    await this.usersRepository.record(tx, actor, user, 'user.set-password');
    await this.attemptLimiter.resetPasswordAttempts(user.email);
    return this.usersRepository.update(tx, user, { passwordHash });
  }
}
