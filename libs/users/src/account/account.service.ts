import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { NotFoundError } from '#platform';
import type { DoneDto } from '../envelope.js';
import { LoginsRepository } from '../logins/logins.repository.js';
import { LoginsService } from '../logins/logins.service.js';
import { hashPassword } from '../passwords/password-hash.js';
import { PasswordsService } from '../passwords/passwords.service.js';
import { presentProfile } from '../present-user.js';
import { UserAuditService } from '../user-audit.service.js';
import { UsersRepository } from '../users.repository.js';
import type { ChangePasswordDto, ProfileReplyDto, SessionListDto, UpdateProfileDto } from './account.dto.js';
import { CurrentUserService } from './current-user.service.js';

/** What users do to their own account: their profile, their password and their logins. */
@Injectable()
export class AccountService {
  constructor(
    private readonly currentUser: CurrentUserService,

    private readonly usersRepository: UsersRepository,
    private readonly loginsRepository: LoginsRepository,
    private readonly userAudit: UserAuditService,

    private readonly passwords: PasswordsService,
    private readonly logins: LoginsService,
  ) {}

  async getProfile(caller: Principal): Promise<ProfileReplyDto> {
    return { message: 'Your profile', data: presentProfile(await this.currentUser.find(caller)) };
  }

  updateProfile(caller: Principal, { name }: UpdateProfileDto): Promise<ProfileReplyDto> {
    return this.currentUser.withLockedUser(caller, async (tx, user) => {
      await this.userAudit.record(tx, caller, user, 'user.update', { name });
      return {
        message: 'Profile updated',
        data: presentProfile(await this.usersRepository.update(tx, user, { name })),
      };
    });
  }

  async changePassword(caller: Principal, fields: ChangePasswordDto): Promise<DoneDto> {
    await this.passwords.confirm(caller, fields.currentPassword, 'currentPassword');
    const passwordHash = await hashPassword(fields.newPassword);
    await this.currentUser.withLockedUser(caller, (tx, user) =>
      this.passwords.replace(tx, caller, user, passwordHash, caller.credential.id),
    );
    return { message: 'Password changed; your other logins have ended', data: {} };
  }

  async listLogins(caller: Principal): Promise<SessionListDto> {
    const user = await this.currentUser.find(caller);
    const logins = await this.loginsRepository.findUnexpiredByUser(user.id);
    const data = logins.map(({ id, ip, userAgent, refreshedAt, expiresAt, createdAt }) => {
      return { id, current: id === caller.credential.id, ip, userAgent, refreshedAt, expiresAt, createdAt };
    });
    return { message: 'Your logins', data };
  }

  /** Ends one of the caller's logins, by default the one that this request came with. */
  logOut(caller: Principal, id = caller.credential.id): Promise<DoneDto> {
    return this.currentUser.withLockedUser(caller, async (tx, user) => {
      if (!(await this.loginsRepository.deleteOne(tx, user.id, id))) throw new NotFoundError('Session');
      await this.userAudit.record(tx, caller, user, 'user.logout', { sessionId: id });
      return { message: 'The login has ended', data: {} };
    });
  }

  logOutEverywhere(caller: Principal): Promise<DoneDto> {
    return this.currentUser.withLockedUser(caller, async (tx, user) => {
      await this.logins.endAll(tx, user);
      await this.userAudit.record(tx, caller, user, 'user.logout-all');
      return { message: 'All your logins have ended', data: {} };
    });
  }
}
