import { Injectable } from '@nestjs/common';
import { isEmail } from 'class-validator';
import { SYSTEM } from '#access';
import { ConflictError, DatabaseService, InvalidInputError, Settings } from '#platform';
import { LoginsService } from '../logins/logins.service.js';
import { normaliseEmail } from '../user-fields.js';
import { NO_SECOND_FACTOR, User } from '../user.entity.js';
import { UsersRepository } from '../users.repository.js';
import { OneTimeTokensService } from './one-time-tokens.service.js';
import { PasswordLinksService } from './password-links.service.js';

/** The ways in for whoever has the server's shell. No route leads here. */
@Injectable()
export class OperatorLinksService {
  constructor(
    private readonly settings: Settings,
    private readonly database: DatabaseService,
    private readonly oneTimeTokens: OneTimeTokensService,
    private readonly links: PasswordLinksService,
    private readonly usersRepository: UsersRepository,
    private readonly logins: LoginsService,
  ) {}

  async needsFirstOperator(tx = this.database.manager): Promise<boolean> {
    return !(await tx.existsBy(User, { role: 'operator' }));
  }

  /** A link that creates the first operator, or nothing if there is one. */
  async first(): Promise<string | undefined> {
    if (!(await this.needsFirstOperator())) return undefined;
    const { token } = await this.oneTimeTokens.issue(this.database.manager, 'setup');
    return `${this.settings.publicUrl}/console/setup?token=${token}`;
  }

  /** Creates or reactivates an operator, clears their password and second factor, and returns a link to set one. */
  async restore(given: string): Promise<string> {
    const email = normaliseEmail(given);
    if (!isEmail(email)) throw new InvalidInputError(`${given} is not an email address`, 'email');
    return this.database.transaction(async (tx) => {
      const fields = { email, name: 'Operator', role: 'operator', tenantId: null } as const;
      const { id } =
        (await tx.findOneBy(User, { email })) ?? (await this.usersRepository.insert(tx, SYSTEM, fields));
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
      await this.usersRepository.record(tx, SYSTEM, user, 'user.restore');
      return (await this.links.issue(tx, SYSTEM, user)).url;
    });
  }
}
