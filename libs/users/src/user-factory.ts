import { Injectable } from '@nestjs/common';
import { makerOf } from '#access';
import type { AuditActor } from '#audit';
import { ConflictError, isUniqueViolation, type Tx } from '#platform';
import { OneTimeTokensRepository } from './links/one-time-tokens.repository.js';
import { UserAuditService } from './user-audit.service.js';
import { auditActorOf } from './user-authority.js';
import { User } from './user.entity.js';
import { type NewUser, UsersRepository } from './users.repository.js';

export const EMAIL_TAKEN = 'A user with this email already exists';

/**
 * Creates a user with its audit entry, for every way in: an invitation, signup, the setup link and the server's shell.
 */
@Injectable()
export class UserFactory {
  constructor(
    private readonly usersRepository: UsersRepository,
    private readonly tokensRepository: OneTimeTokensRepository,
    private readonly userAudit: UserAuditService,
  ) {}

  /** Creates a user on someone else's behalf, and records that actor as the user's maker. Returns the user locked. */
  async create(tx: Tx, maker: AuditActor, fields: NewUser): Promise<User> {
    const user = await this.insertAndLock(tx, { ...fields, madeBy: makerOf(maker) });
    await this.recordCreation(tx, maker, user);
    return user;
  }

  /** Creates the account that someone makes for themselves, from the address `ip`. Returns the user locked. */
  async createOwnAccount(tx: Tx, ip: string, fields: NewUser): Promise<User> {
    const user = await this.insertAndLock(tx, fields);
    await this.recordCreation(tx, auditActorOf(user, ip), user);
    return user;
  }

  private async insertAndLock(tx: Tx, fields: NewUser): Promise<User> {
    const id = await this.usersRepository.insert(tx, fields).catch((error: unknown) => {
      throw isUniqueViolation(error) ? new ConflictError('email_taken', EMAIL_TAKEN) : error;
    });
    // Setup links create the first operator, so they must stop working once there is one.
    if (fields.role === 'operator') await this.tokensRepository.deleteSetupTokens(tx);
    return this.usersRepository.findAndLock(tx, id);
  }

  private recordCreation(tx: Tx, actor: AuditActor, user: User): Promise<void> {
    return this.userAudit.record(tx, actor, user, 'user.create', { email: user.email, role: user.role });
  }
}
