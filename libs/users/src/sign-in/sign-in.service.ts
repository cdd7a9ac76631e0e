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

/** A login, or the first half of one. */
export type SignInResult = LoginTokens | VerificationDto;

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
      if (!user.isActive || user.passwordHash !== passwordHash) throw wrongLogin();
      return this.continueAfterFirstFactor(tx, user, device);
    });
  }

  /** For a locked user who has passed a first factor. */
  async continueAfterFirstFactor(tx: Tx, user: User, device: Device): Promise<SignInResult> {
    if (!user.twoFactorEnabled) return this.logins.start(tx, user, device);
    await this.logins.assertTenantActive(tx, user);
    return {
      verificationToken: (await this.oneTimeTokens.issue(tx, 'second-factor', { userId: user.id })).token,
    };
  }

  /** A wrong code rolls everything back, so the token is good for another try. */
  async signInWithCode(verificationToken: string, code: string, device: Device): Promise<LoginTokens> {
    const id = await this.oneTimeTokens.findUserId('second-factor', verificationToken);
    const { email } = await this.database.manager.findOneByOrFail(User, { id });
    return this.attemptLimiter.limit({ factor: 'code', email, ip: device.ip }, () =>
      this.database.transaction(async (tx) => {
        const user = await this.usersRepository.findAndLock(tx, id);
        await this.oneTimeTokens.spend(tx, 'second-factor', verificationToken);
        return this.logins.start(tx, await this.codes.spend(tx, user, code, 'code'), device);
      }),
    );
  }
}
