import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { DatabaseService, Settings, type Tx } from '#platform';
import type { ProfileReplyDto } from '../account/account.dto.js';
import { hashPassword } from '../passwords/password-hash.js';
import { PasswordsService } from '../passwords/passwords.service.js';
import { presentProfile } from '../present-user.js';
import type { SetPasswordDto } from '../sign-in/sign-in.dto.js';
import { auditActorOf } from '../user-authority.js';
import type { User } from '../user.entity.js';
import type { PasswordLinkDto } from '../users.dto.js';
import { UsersRepository } from '../users.repository.js';
import { OneTimeTokensRepository } from './one-time-tokens.repository.js';
import { OneTimeTokensService } from './one-time-tokens.service.js';

/**
 * Makes and redeems the links at which a user sets a password, for invitations and forgotten passwords. Redeeming one
 * signs nobody in, so a link is no way round a second factor.
 */
@Injectable()
export class PasswordLinksService {
  constructor(
    private readonly settings: Settings,
    private readonly database: DatabaseService,
    private readonly oneTimeTokens: OneTimeTokensService,
    private readonly tokensRepository: OneTimeTokensRepository,
    private readonly usersRepository: UsersRepository,
    private readonly passwords: PasswordsService,
  ) {}

  /**
   * Makes a link that replaces any earlier one. Lock the user and check that the caller covers them before calling it.
   */
  async issue(tx: Tx, caller: Principal, { id: userId }: User): Promise<PasswordLinkDto> {
    await this.tokensRepository.deleteByUserAndPurpose(tx, userId, 'password');
    const { credential, ip, keyId } = caller;
    const maker = { madeBy: caller.userId, madeWith: keyId === null ? null : { credential, ip } };
    const { token, expiresAt } = await this.oneTimeTokens.issue(tx, 'password', { userId, ...maker });
    return { url: `${this.settings.publicUrl}/console/set-password?token=${token}`, expiresAt };
  }

  async redeem({ token, password }: SetPasswordDto, ip: string): Promise<ProfileReplyDto> {
    const userId = await this.oneTimeTokens.findUserId('password', token);
    const passwordHash = await hashPassword(password);
    return this.database.transaction(async (tx) => {
      const user = await this.usersRepository.findAndLock(tx, userId);
      await this.oneTimeTokens.spend(tx, 'password', token);
      const saved = await this.passwords.replace(tx, auditActorOf(user, ip), user, passwordHash);
      return { message: 'Password set', data: presentProfile(saved) };
    });
  }
}
