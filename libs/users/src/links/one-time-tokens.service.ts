import { Injectable } from '@nestjs/common';
import { AuthenticationService } from '#access';
import { DAY, DomainError, MINUTE, newToken, sha256, type Tx, UnauthenticatedError } from '#platform';
import type { TokenOwners, TokenPurpose } from './one-time-token.entity.js';
import { OneTimeTokensRepository } from './one-time-tokens.repository.js';

export const INVALID_LINK = 'This link has been used, replaced or has expired: ask for a new one';
export const INVALID_VERIFICATION = 'This sign-in has expired: start again';

export const ONE_TIME_TOKEN_KINDS = {
  setup: { prefix: 'setup_', lifeMs: DAY, code: 'invalid_link', refusal: INVALID_LINK },
  password: { prefix: 'pwl_', lifeMs: 7 * DAY, code: 'invalid_link', refusal: INVALID_LINK },
  'second-factor': {
    prefix: 'vt_',
    lifeMs: 5 * MINUTE,
    code: 'invalid_verification',
    refusal: INVALID_VERIFICATION,
  },
} as const;

/**
 * Issues, checks and spends one-time tokens, of which only the hash is stored. A flow checks its token first, before
 * slow work such as hashing a password, and then spends it in the transaction that makes the change.
 */
@Injectable()
export class OneTimeTokensService {
  constructor(
    private readonly tokensRepository: OneTimeTokensRepository,

    private readonly authentication: AuthenticationService,
  ) {}

  async issue(
    tx: Tx,
    purpose: TokenPurpose,
    owners: TokenOwners = {},
  ): Promise<{ token: string; expiresAt: Date }> {
    const { prefix, lifeMs } = ONE_TIME_TOKEN_KINDS[purpose];
    const token = newToken(prefix);
    const expiresAt = new Date(Date.now() + lifeMs);
    await this.tokensRepository.insert(tx, { ...owners, purpose, tokenHash: sha256(token), expiresAt });
    return { token, expiresAt };
  }

  /** Throws unless the token can still be used. It does not spend the token. */
  async assertValid(purpose: TokenPurpose, token: string): Promise<void> {
    if (!(await this.tokensRepository.existsUnexpired(purpose, sha256(token))))
      throw invalidTokenError(purpose);
  }

  /**
   * Returns the id of the user that the token is for, without spending it. Throws if the token cannot be used, which
   * includes a link made by a key that has stopped working since.
   */
  async findUserId(purpose: TokenPurpose, token: string): Promise<string> {
    const stored = await this.tokensRepository.findUnexpired(purpose, sha256(token));
    if (!stored?.userId) throw invalidTokenError(purpose);
    if (stored.madeWith) {
      await this.authentication.recheck(stored.madeWith).catch((error: unknown) => {
        throw error instanceof DomainError ? invalidTokenError(purpose) : error;
      });
    }
    return stored.userId;
  }

  /** Uses the token up, or throws if it has expired or another request has used it first. */
  async spend(tx: Tx, purpose: TokenPurpose, token: string): Promise<void> {
    const wasValid = await this.tokensRepository.deleteUnexpired(tx, purpose, sha256(token));
    if (!wasValid) throw invalidTokenError(purpose);
  }
}

function invalidTokenError(purpose: TokenPurpose): UnauthenticatedError {
  return new UnauthenticatedError(ONE_TIME_TOKEN_KINDS[purpose].code, ONE_TIME_TOKEN_KINDS[purpose].refusal);
}
