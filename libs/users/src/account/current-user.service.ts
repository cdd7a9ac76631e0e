import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { DatabaseService, ForbiddenError, type Tx } from '#platform';
import { loginEnded } from '../logins/login-ended.js';
import { LoginsRepository } from '../logins/logins.repository.js';
import { User } from '../user.entity.js';
import { UsersRepository } from '../users.repository.js';

/** Finds the user behind a caller, for the routes on which users read or change their own account. */
@Injectable()
export class CurrentUserService {
  constructor(
    private readonly database: DatabaseService,
    private readonly usersRepository: UsersRepository,
    private readonly loginsRepository: LoginsRepository,
  ) {}

  /** Returns the user that the caller is, or that its key acts as. Any other key of an app gets a 403. */
  async find({ userId }: Principal): Promise<User> {
    if (userId === null) {
      throw new ForbiddenError('login_required', 'This key belongs to an app, not to a user');
    }
    return this.usersRepository.getById(userId);
  }

  /**
   * Runs a change to a login's own account, in a transaction that holds the user's lock. The login is checked again
   * under the lock, because a new password or a deactivation may have ended it while this request waited.
   */
  async withLockedUser<Result>(
    caller: Principal,
    work: (tx: Tx, user: User) => Promise<Result>,
  ): Promise<Result> {
    const { id } = await this.find(caller);
    return this.database.transaction(async (tx) => {
      const user = await this.usersRepository.findAndLock(tx, id);
      if (!(await this.loginsRepository.exists(tx, caller.credential.id))) throw loginEnded();
      return work(tx, user);
    });
  }
}
