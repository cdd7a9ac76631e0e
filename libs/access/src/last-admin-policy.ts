import { Injectable } from '@nestjs/common';
import { ConflictError, DatabaseService, ExtensionRegistry, type Tx } from '#platform';
import { CREDENTIAL_SOURCES } from './credential-source.js';

/**
 * Keeps the platform from being left with nobody to administer it. Wrap in `protect` any write that could remove or
 * weaken an admin key or an operator.
 */
@Injectable()
export class LastAdminPolicy {
  constructor(
    private readonly database: DatabaseService,
    private readonly extensions: ExtensionRegistry,
  ) {}

  /**
   * Runs the change, and throws if it removed the last working admin credential, which rolls the transaction back. The
   * lock makes such changes run one at a time, so that two admins cannot remove each other at once.
   */
  async protect<Result>(tx: Tx, change: () => Promise<Result>): Promise<Result> {
    await this.database.lock(tx, 'admin-credentials');
    const hadOne = await this.hasAdminCredential(tx);
    const result = await change();
    if (hadOne && !(await this.hasAdminCredential(tx))) {
      throw new ConflictError('last_admin', 'This would remove the last working admin credential');
    }
    return result;
  }

  private async hasAdminCredential(tx: Tx): Promise<boolean> {
    for (const source of this.extensions.all(CREDENTIAL_SOURCES)) {
      if ((await source.countAdmins(tx)) > 0) return true;
    }
    return false;
  }
}
