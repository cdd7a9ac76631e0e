import { randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { Secret, TOTP } from 'otpauth';
import { type Tx, VaultService } from '#platform';
import { FailedLoginAttemptError } from '../passwords/login-attempt-limiter.js';
import type { User } from '../user.entity.js';
import { UsersRepository } from '../users.repository.js';

const RECOVERY_CODE_COUNT = 10;
/** How many 30-second steps a phone's clock may be off, either way. */
const MAX_DRIFT_STEPS = 1;
/**
 * For how many steps a used code is remembered. It is longer than a code is valid, in case two nodes' clocks differ.
 */
const REMEMBERED_STEPS = 10;

export const WRONG_CODE = 'The code is wrong or has been used';

/** Drops the spaces, dashes and capitals with which people type a code. */
const normaliseCode = (code: string): string => code.replace(/[\s-]/g, '').toLowerCase();

/** Generates and checks the codes of the second factor: TOTP codes and recovery codes. No code works twice. */
@Injectable()
export class TwoFactorCodesService {
  constructor(
    private readonly vault: VaultService,
    private readonly usersRepository: UsersRepository,
  ) {}

  newSecret(email: string): { secret: string; otpauthUrl: string; encryptedSecret: string } {
    const totp = new TOTP({ issuer: 'Postern', label: email, secret: new Secret({ size: 20 }) });
    const secret = totp.secret.base32;
    return { secret, otpauthUrl: totp.toString(), encryptedSecret: this.vault.encrypt(secret) };
  }

  newRecoveryCodes(): { recoveryCodes: string[]; recoveryDigests: string[] } {
    const plain = Array.from({ length: RECOVERY_CODE_COUNT }, () => randomBytes(6).toString('hex'));
    return {
      recoveryCodes: plain.map((code) => `${code.slice(0, 6)}-${code.slice(6)}`),
      recoveryDigests: plain.map((code) => this.vault.digest(code)),
    };
  }

  /**
   * Checks a code and records it as used. `field` names the request's field in the error. The transaction must hold the
   * user's lock, or two requests could spend the same code.
   */
  spend(tx: Tx, user: User, typedCode: string, field: string): Promise<User> {
    const code = normaliseCode(typedCode);
    const changes = /^\d{6}$/.test(code)
      ? this.trySpendTotpCode(user, code)
      : this.trySpendRecoveryCode(user, code);
    if (!changes) throw new FailedLoginAttemptError('wrong_code', WRONG_CODE, field);
    return this.usersRepository.update(tx, user, changes);
  }

  /** Returns the changes that mark the code as used, or undefined if it is wrong or was used before. */
  private trySpendTotpCode({ totpSecret, spentTotpSteps }: User, token: string): Partial<User> | undefined {
    if (totpSecret === null) return undefined;
    const totp = new TOTP({ secret: this.vault.decrypt(totpSecret) });
    const timestamp = Date.now();
    const drift = totp.validate({ token, timestamp, window: MAX_DRIFT_STEPS });
    if (drift === null) return undefined;
    const step = totp.counter({ timestamp }) + drift;
    if (spentTotpSteps.includes(step)) return undefined;
    return { spentTotpSteps: [...spentTotpSteps.filter((spent) => spent > step - REMEMBERED_STEPS), step] };
  }

  private trySpendRecoveryCode({ recoveryDigests }: User, code: string): Partial<User> | undefined {
    const digest = this.vault.digest(code);
    if (!recoveryDigests.includes(digest)) return undefined;
    return { recoveryDigests: recoveryDigests.filter((unspent) => unspent !== digest) };
  }
}
