import { Injectable } from '@nestjs/common';
import { toDataURL } from 'qrcode';
import type { Principal } from '#access';
import { ConflictError } from '#platform';
import { CurrentUserService } from '../account/current-user.service.js';
import type { DoneDto } from '../envelope.js';
import { LoginAttemptLimiter } from '../passwords/login-attempt-limiter.js';
import { PasswordsService } from '../passwords/passwords.service.js';
import { UserAuditService } from '../user-audit.service.js';
import { NO_SECOND_FACTOR, type User } from '../user.entity.js';
import { UsersRepository } from '../users.repository.js';
import { TwoFactorCodesService } from './two-factor-codes.service.js';
import type { RecoveryCodesReplyDto, TotpSecretReplyDto } from './two-factor.dto.js';

export const ALREADY_ON = 'Two-factor sign-in is already on: disable it first';
export const NO_SECRET = 'Generate a secret first';

/**
 * Turns a user's own two-factor sign-in on and off. Turning it on takes two calls: `generate` stores a secret, and
 * `enable` takes a first code, which proves that the user's authenticator app has that secret.
 */
@Injectable()
export class TwoFactorService {
  constructor(
    private readonly currentUser: CurrentUserService,
    private readonly usersRepository: UsersRepository,
    private readonly userAudit: UserAuditService,

    private readonly codes: TwoFactorCodesService,
    private readonly passwords: PasswordsService,
    private readonly attemptLimiter: LoginAttemptLimiter,
  ) {}

  generate(caller: Principal): Promise<TotpSecretReplyDto> {
    return this.currentUser.withLockedUser(caller, async (tx, user) => {
      assertTwoFactorOff(user);
      const { encryptedSecret, ...shown } = this.codes.newSecret(user.email);
      await this.usersRepository.update(tx, user, { ...NO_SECOND_FACTOR, totpSecret: encryptedSecret });
      const qrCode = await toDataURL(shown.otpauthUrl);
      return { message: 'Scan the QR code, then verify a code', data: { ...shown, qrCode } };
    });
  }

  async enable(caller: Principal, code: string): Promise<RecoveryCodesReplyDto> {
    const { email } = await this.currentUser.find(caller);
    return this.attemptLimiter.limit({ factor: 'code', email, ip: caller.ip }, () =>
      this.currentUser.withLockedUser(caller, async (tx, user) => {
        assertTwoFactorOff(user);
        if (user.totpSecret === null) throw new ConflictError('no_totp_secret', NO_SECRET);
        await this.codes.spend(tx, user, code, 'token');
        const { recoveryCodes, recoveryDigests } = this.codes.newRecoveryCodes();
        await this.usersRepository.update(tx, user, { twoFactorEnabled: true, recoveryDigests });
        await this.userAudit.record(tx, caller, user, 'user.enable-2fa');
        return { message: 'Two-factor sign-in is on', data: { recoveryCodes } };
      }),
    );
  }

  async disable(caller: Principal, password: string): Promise<DoneDto> {
    await this.passwords.confirm(caller, password, 'password');
    return this.currentUser.withLockedUser(caller, async (tx, user) => {
      await this.usersRepository.update(tx, user, NO_SECOND_FACTOR);
      if (user.twoFactorEnabled) await this.userAudit.record(tx, caller, user, 'user.disable-2fa');
      return { message: 'Two-factor sign-in is off', data: {} };
    });
  }
}

function assertTwoFactorOff({ twoFactorEnabled }: User): void {
  if (twoFactorEnabled) throw new ConflictError('two_factor_on', ALREADY_ON);
}
