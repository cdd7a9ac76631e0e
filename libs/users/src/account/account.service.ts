import { Injectable } from '@nestjs/common';
import { MoreThan } from 'typeorm';
import type { Principal } from '#access';
import { DatabaseService, NotFoundError } from '#platform';
import type { DoneDto } from '../envelope.js';
import { Login } from '../logins/login.entity.js';
import { LoginsService } from '../logins/logins.service.js';
import { hashPassword } from '../passwords/password-hash.js';
import { PasswordsService } from '../passwords/passwords.service.js';
import { presentProfile } from '../present-user.js';
import { UsersRepository } from '../users.repository.js';
import type { ChangePasswordDto, ProfileReplyDto, SessionListDto, UpdateProfileDto } from './account.dto.js';

/** What users do to their own account. */
@Injectable()
export class AccountService {
  constructor(
    private readonly database: DatabaseService,
    private readonly usersRepository: UsersRepository,
    private readonly passwords: PasswordsService,
    private readonly logins: LoginsService,
  ) {}

  async getProfile(caller: Principal): Promise<ProfileReplyDto> {
    return { message: 'Your profile', data: presentProfile(await this.usersRepository.own(caller)) };
  }

  updateProfile(caller: Principal, { name }: UpdateProfileDto): Promise<ProfileReplyDto> {
    return this.usersRepository.changeOwn(caller, async (tx, user) => {
      await this.usersRepository.record(tx, caller, user, 'user.update', { name });
      return {
        message: 'Profile updated',
        data: presentProfile(await this.usersRepository.update(tx, user, { name })),
      };
    });
  }

  async changePassword(caller: Principal, fields: ChangePasswordDto): Promise<DoneDto> {
    await this.passwords.confirm(caller, fields.currentPassword, 'currentPassword');
    const passwordHash = await hashPassword(fields.newPassword);
    await this.usersRepository.changeOwn(caller, (tx, user) =>
      this.passwords.replace(tx, caller, user, passwordHash, caller.credential.id),
    );
    return { message: 'Password changed; your other logins have ended', data: {} };
  }

  async listLogins(caller: Principal): Promise<SessionListDto> {
    const logins = await this.database.manager.find(Login, {
      where: { userId: (await this.usersRepository.own(caller)).id, expiresAt: MoreThan(new Date()) },
      order: { id: 'DESC' },
    });
    const data = logins.map(({ id, ip, userAgent, refreshedAt, expiresAt, createdAt }) => {
      return { id, current: id === caller.credential.id, ip, userAgent, refreshedAt, expiresAt, createdAt };
    });
    return { message: 'Your logins', data };
  }

  logOut(caller: Principal, id = caller.credential.id): Promise<DoneDto> {
    return this.usersRepository.changeOwn(caller, async (tx, user) => {
      const { affected } = await tx.delete(Login, { id, userId: user.id });
      if (!affected) throw new NotFoundError('Session');
      await this.usersRepository.record(tx, caller, user, 'user.logout', { sessionId: id });
      return { message: 'The login has ended', data: {} };
    });
  }

  logOutEverywhere(caller: Principal): Promise<DoneDto> {
    return this.usersRepository.changeOwn(caller, async (tx, user) => {
      await this.logins.endAll(tx, user);
      await this.usersRepository.record(tx, caller, user, 'user.logout-all');
      return { message: 'All your logins have ended', data: {} };
    });
  }
}
