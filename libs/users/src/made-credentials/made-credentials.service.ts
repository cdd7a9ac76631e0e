import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import type { Tx } from '#platform';
import { MadeDto } from './made-credentials.dto.js';
import { MadeCredentialsRepository } from './made-credentials.repository.js';

/**
 * Finds the access that outlives a key or a user: the keys and users that it made, and those that they made in turn.
 * Revoking a maker does not revoke these, so the reply lists them for the caller to review. Personal keys are left out,
 * since they stop with their user.
 */
@Injectable()
export class MadeCredentialsService {
  constructor(private readonly madeCredentialsRepository: MadeCredentialsRepository) {}

  /** Returns those that remain and that the caller may see, or undefined if there are none. */
  async findMadeBy(tx: Tx, caller: Principal, makerId: string): Promise<MadeDto | undefined> {
    const ids = await this.madeCredentialsRepository.findDescendantIds(tx, makerId);
    const apiKeys = maySee(caller, 'keys')
      ? await this.madeCredentialsRepository.findManagedKeys(tx, caller, ids)
      : [];
    const users = maySee(caller, 'users')
      ? await this.madeCredentialsRepository.findActiveUsersInReach(tx, caller, ids)
      : [];
    return apiKeys.length + users.length === 0 ? undefined : { apiKeys, users };
  }
}

function maySee({ scopes }: Principal, subject: 'keys' | 'users'): boolean {
  return scopes.includes(`${subject}:read`) || scopes.includes(`${subject}:write`);
}
