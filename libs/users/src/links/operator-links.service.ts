import { Injectable } from '@nestjs/common';
import { isEmail } from 'class-validator';
import { SYSTEM } from '#access';
import { ConflictError, DatabaseService, InvalidInputError, Settings, type Tx } from '#platform';
import { LoginsService } from '../logins/logins.service.js';
import { UserAuditService } from '../user-audit.service.js';
import { UserFactory } from '../user-factory.js';
import { normaliseEmail } from '../user-fields.js';
import { NO_SECOND_FACTOR } from '../user.entity.js';
import { UsersRepository } from '../users.repository.js';
import { OneTimeTokensService } from './one-time-tokens.service.js';
import { PasswordLinksService } from './password-links.service.js';

/** Makes the links that give operator access to whoever has the server's shell. No route returns one. */
@Injectable()
export class OperatorLinksService {
  constructor(
    private readonly settings: Settings,
    private readonly database: DatabaseService,
    private readonly oneTimeTokens: OneTimeTokensService,
    private readonly links: PasswordLinksService,
    private readonly usersRepository: UsersRepository,
    private readonly userFactory: UserFactory,
    private readonly userAudit: UserAuditService,

    private readonly logins: LoginsService,
  ) {}

  async needsFirstOperator(tx?: Tx): Promise<boolean> {
    return !(await this.usersRepository.hasOperator(tx));
  }

  /** Returns a link that creates the first operator, or undefined if an operator exists. */
  async createSetupLink(): Promise<string | undefined> {
    if (!(await this.needsFirstOperator())) return undefined;
    const { token } = await this.oneTimeTokens.issue(this.database.manager, 'setup');
    return `${this.settings.publicUrl}/console/setup?token=${token}`;
  }

  /**
   * Creates or reactivates an operator, clears their password and second factor, and returns a link to set a password.
   */
  async restoreOperator(givenEmail: string): Promise<string> {
    const email = normaliseEmail(givenEmail);
    if (!isEmail(email)) throw new InvalidInputError(`${givenEmail} is not an email address`, 'email');
    return this.database.transaction(async (tx) => {
      const fields = { email, name: 'Operator', role: 'operator', tenantId: null } as const;
      const { id } =
        (await this.usersRepository.findByEmail(tx, email)) ??
        (await this.userFactory.create(tx, SYSTEM, fields));
      const user = await this.usersRepository.findAndLock(tx, id);
      if (user.tenantId !== null) {
        throw new ConflictError(
          'not_an_operator',
          `${email} belongs to a user of ${user.tenantId}: give another address for the operator`,
        );
      }
      await this.usersRepository.update(tx, user, {
        isActive: true,
        passwordHash: null,
        ...NO_SECOND_FACTOR,
      });
      await this.logins.endAll(tx, user);
      await this.userAudit.record(tx, SYSTEM, user, 'user.restore');
      return (await this.links.issue(tx, SYSTEM, user)).url;
    });
  }
}
