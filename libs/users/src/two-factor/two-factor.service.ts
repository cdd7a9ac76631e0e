import { Injectable } from '@nestjs/common';
import { toDataURL } from 'qrcode';
import type { Principal } from '#access';
import { ConflictError } from '#platform';
import type { DoneDto } from '../envelope.js';
import { LoginAttemptLimiter } from '../passwords/login-attempt-limiter.js';
import { PasswordsService } from '../passwords/passwords.service.js';
import { NO_SECOND_FACTOR, type User } from '../user.entity.js';
import { UsersRepository } from '../users.repository.js';
import { TwoFactorCodesService } from './two-factor-codes.service.js';
import type { RecoveryCodesReplyDto, TotpSecretReplyDto } from './two-factor.dto.js';

export const ALREADY_ON = 'Two-factor sign-in is already on: disable it first';
export const NO_SECRET = 'Generate a secret first';

/** Turns a user's second factor on and off. */
@Injectable()
export class TwoFactorService {
  constructor(
    private readonly usersRepository: UsersRepository,
    private readonly codes: TwoFactorCodesService,
    private readonly passwords: PasswordsService,
    private readonly attemptLimiter: LoginAttemptLimiter,
  ) {}

  generate(caller: Principal): Promise<TotpSecretReplyDto> {
    return this.usersRepository.changeOwn(caller, async (tx, user) => {
      assertTwoFactorOff(user);
      const { sealed, ...shown } = this.codes.newSecret(user.email);
      await this.usersRepository.update(tx, user, { ...NO_SECOND_FACTOR, totpSecret: sealed });
      const qrCode = await toDataURL(shown.otpauthUrl);
      return { message: 'Scan the QR code, then verify a code', data: { ...shown, qrCode } };
    });
  }

  async enable(caller: Principal, code: string): Promise<RecoveryCodesReplyDto> {
    const { email } = await this.usersRepository.own(caller);
    return this.attemptLimiter.limit({ factor: 'code', email, ip: caller.ip }, () =>
      this.usersRepository.changeOwn(caller, async (tx, user) => {
        assertTwoFactorOff(user);
        if (user.totpSecret === null) throw new ConflictError('no_totp_secret', NO_SECRET);
        await this.codes.spend(tx, user, code, 'token');
        const { recoveryCodes, recoveryDigests } = this.codes.newRecoveryCodes();
        await this.usersRepository.update(tx, user, { twoFactorEnabled: true, recoveryDigests });
        await this.usersRepository.record(tx, caller, user, 'user.enable-2fa');
        return { message: 'Two-factor sign-in is on', data: { recoveryCodes } };
      }),
    );
  }

  async disable(caller: Principal, password: string): Promise<DoneDto> {
    await this.passwords.confirm(caller, password, 'password');
    return this.usersRepository.changeOwn(caller, async (tx, user) => {
      await this.usersRepository.update(tx, user, NO_SECOND_FACTOR);
      if (user.twoFactorEnabled) await this.usersRepository.record(tx, caller, user, 'user.disable-2fa');
      return { message: 'Two-factor sign-in is off', data: {} };
    });
  }
}

function assertTwoFactorOff({ twoFactorEnabled }: User): void {
  if (twoFactorEnabled) throw new ConflictError('two_factor_on', ALREADY_ON);
}
