import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import type { AuditActor } from '#audit';
import { ConflictError, type Tx } from '#platform';
import { CurrentUserService } from '../account/current-user.service.js';
import { OneTimeTokensRepository } from '../links/one-time-tokens.repository.js';
import { LoginsService } from '../logins/logins.service.js';
import { UserAuditService } from '../user-audit.service.js';
import { User } from '../user.entity.js';
import { UsersRepository } from '../users.repository.js';
import { FailedLoginAttemptError, LoginAttemptLimiter } from './login-attempt-limiter.js';
import { verifyPassword } from './password-hash.js';

export const WRONG_LOGIN = 'Invalid email or password';
export const WRONG_PASSWORD = 'The password is wrong';
export const NO_PASSWORD = 'You have no password: ask whoever manages your users for a link to set one';

export const wrongLogin = (): FailedLoginAttemptError =>
  new FailedLoginAttemptError('wrong_password', WRONG_LOGIN);

/** Checks and replaces passwords. Every check counts as an attempt in `LoginAttemptLimiter`. */
@Injectable()
export class PasswordsService {
  constructor(
    private readonly currentUser: CurrentUserService,

    private readonly usersRepository: UsersRepository,
    private readonly tokensRepository: OneTimeTokensRepository,
    private readonly userAudit: UserAuditService,

    private readonly attemptLimiter: LoginAttemptLimiter,
    private readonly logins: LoginsService,
  ) {}

  /**
   * Returns the user with this email and password. An unknown email, a deactivated user and a wrong password all get
   * the same error.
   */
  identify(email: string, password: string, ip: string): Promise<User> {
    return this.attemptLimiter.limit({ factor: 'password', email, ip }, async () => {
      const user = await this.usersRepository.findActiveByEmail(email);
      if (!(await verifyPassword(password, user?.passwordHash)) || !user) throw wrongLogin();
      return user;
    });
  }

  /** Checks the caller's current password, before a change that a stolen login alone must not be able to make. */
  async confirm(caller: Principal, password: string, field: string): Promise<void> {
    const { email, passwordHash } = await this.currentUser.find(caller);
    if (passwordHash === null) throw new ConflictError('no_password', NO_PASSWORD);
    await this.attemptLimiter.limit({ factor: 'password', email, ip: caller.ip }, async () => {
      if (!(await verifyPassword(password, passwordHash))) {
        throw new FailedLoginAttemptError('wrong_password', WRONG_PASSWORD, field);
      }
    });
  }

  /**
   * Stores a new password, cancels the user's one-time tokens, and ends all their logins except `keptLoginId`. The
   * transaction must hold the user's lock.
   */
  async replace(
    tx: Tx,
    actor: AuditActor,
    user: User,
    passwordHash: string,
    keptLoginId?: string,
  ): Promise<User> {
    await this.logins.endAll(tx, user, keptLoginId);
    await this.tokensRepository.deleteByUser(tx, user.id);
    await this.userAudit.record(tx, actor, user, 'user.set-password');
    await this.attemptLimiter.resetPasswordAttempts(user.email);
    return this.usersRepository.update(tx, user, { passwordHash });
  }
}
