import { Injectable } from '@nestjs/common';
import { toDataURL } from 'qrcode';
import type { Principal } from '#access';
import { ConflictError } from '#platform';
import type { DoneDto } from '../envelope.js';
import { Guesses } from '../passwords/guesses.js';
import { Passwords } from '../passwords/passwords.js';
import { UserRecords } from '../user-records.js';
import { NO_SECOND_FACTOR, type User } from '../user.entity.js';
import { Codes } from './codes.js';
import type { RecoveryCodesReplyDto, TotpSecretReplyDto } from './two-factor.dto.js';

export const ALREADY_ON = 'Two-factor sign-in is already on: disable it first';
export const NO_SECRET = 'Generate a secret first';

/** Turns a user's second factor on and off. */
@Injectable()
export class TwoFactor {
  constructor(
    private readonly records: UserRecords,
    private readonly codes: Codes,
    private readonly passwords: Passwords,
    private readonly guesses: Guesses,
  ) {}

  generate(caller: Principal): Promise<TotpSecretReplyDto> {
    return this.records.changeOwn(caller, async (tx, user) => {
      assertOff(user);
      const { sealed, ...shown } = this.codes.newSecret(user.email);
      await this.records.save(tx, user, { ...NO_SECOND_FACTOR, totpSecret: sealed });
      const qrCode = await toDataURL(shown.otpauthUrl);
      return { message: 'Scan the QR code, then verify a code', data: { ...shown, qrCode } };
    });
  }

  async enable(caller: Principal, code: string): Promise<RecoveryCodesReplyDto> {
    const { email } = await this.records.own(caller);
    return this.guesses.limit({ factor: 'code', email, ip: caller.ip }, () =>
      this.records.changeOwn(caller, async (tx, user) => {
        assertOff(user);
        if (user.totpSecret === null) throw new ConflictError('no_totp_secret', NO_SECRET);
        await this.codes.spend(tx, user, code, 'token');
        const { recoveryCodes, recoveryDigests } = this.codes.newRecoveryCodes();
        await this.records.save(tx, user, { twoFactorEnabled: true, recoveryDigests });
        await this.records.record(tx, caller, user, 'user.enable-2fa');
        return { message: 'Two-factor sign-in is on', data: { recoveryCodes } };
      }),
    );
  }

  async disable(caller: Principal, password: string): Promise<DoneDto> {
    await this.passwords.confirm(caller, password, 'password');
    return this.records.changeOwn(caller, async (tx, user) => {
      await this.records.save(tx, user, NO_SECOND_FACTOR);
      if (user.twoFactorEnabled) await this.records.record(tx, caller, user, 'user.disable-2fa');
      return { message: 'Two-factor sign-in is off', data: {} };
    });
  }
}

function assertOff({ twoFactorEnabled }: User): void {
  if (twoFactorEnabled) throw new ConflictError('two_factor_on', ALREADY_ON);
}
