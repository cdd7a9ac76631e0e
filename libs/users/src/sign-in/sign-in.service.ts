import { Injectable } from '@nestjs/common';
import { DatabaseService, type Tx } from '#platform';
import { OneTimeTokensService } from '../links/one-time-tokens.service.js';
import type { Device } from '../logins/device.js';
import { LoginsService, type LoginTokens } from '../logins/logins.service.js';
import { LoginAttemptLimiter } from '../passwords/login-attempt-limiter.js';
import { PasswordsService, wrongLogin } from '../passwords/passwords.service.js';
import { TwoFactorCodesService } from '../two-factor/two-factor-codes.service.js';
import { User } from '../user.entity.js';
import { UsersRepository } from '../users.repository.js';
import type { LogInDto, VerificationDto } from './sign-in.dto.js';

/** The tokens of a new login or, if the user has a second factor, the verification token for that second step. */
export type SignInResult = LoginTokens | VerificationDto;

/**
 * Signs a user in. The first factor is a password, or single sign-on through `SsoService`. A user with two-factor
 * sign-in then gets a short-lived verification token, and trades it with a code for the login.
 */
@Injectable()
export class SignInService {
  constructor(
    private readonly database: DatabaseService,
    private readonly usersRepository: UsersRepository,
    private readonly passwords: PasswordsService,
    private readonly attemptLimiter: LoginAttemptLimiter,
    private readonly codes: TwoFactorCodesService,
    private readonly oneTimeTokens: OneTimeTokensService,
    private readonly logins: LoginsService,
  ) {}

  async signInWithPassword({ email, password }: LogInDto, device: Device): Promise<SignInResult> {
    const { id, passwordHash } = await this.passwords.identify(email, password, device.ip);
    return this.database.transaction(async (tx) => {
      const user = await this.usersRepository.findAndLock(tx, id);
      // The slow check of the password ran outside the lock, so the user may have changed since.
      if (!user.isActive || user.passwordHash !== passwordHash) throw wrongLogin();
      return this.continueAfterFirstFactor(tx, user, device);
    });
  }

  /** Starts the login, or asks for the second factor. The transaction must hold the user's lock. */
  async continueAfterFirstFactor(tx: Tx, user: User, device: Device): Promise<SignInResult> {
    if (!user.twoFactorEnabled) return this.logins.start(tx, user, device);
    await this.logins.assertTenantActive(tx, user);
    return {
      verificationToken: (await this.oneTimeTokens.issue(tx, 'second-factor', { userId: user.id })).token,
    };
  }

  /** Finishes a two-factor sign-in. A wrong code rolls the transaction back, so the token is good for another try. */
  async signInWithCode(verificationToken: string, code: string, device: Device): Promise<LoginTokens> {
    const id = await this.oneTimeTokens.findUserId('second-factor', verificationToken);
    const { email } = await this.usersRepository.getById(id);
    return this.attemptLimiter.limit({ factor: 'code', email, ip: device.ip }, () =>
      this.database.transaction(async (tx) => {
        const user = await this.usersRepository.findAndLock(tx, id);
        await this.oneTimeTokens.spend(tx, 'second-factor', verificationToken);
        return this.logins.start(tx, await this.codes.spend(tx, user, code, 'code'), device);
      }),
    );
  }
}
