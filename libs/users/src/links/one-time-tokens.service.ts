import { Injectable } from '@nestjs/common';
import { type FindOptionsWhere, MoreThan } from 'typeorm';
import { AuthenticationService } from '#access';
import {
  DatabaseService,
  DAY,
  DomainError,
  MINUTE,
  newToken,
  sha256,
  type Tx,
  UnauthenticatedError,
} from '#platform';
import { OneTimeToken } from './one-time-token.entity.js';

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

type TokenPurpose = OneTimeToken['purpose'];

@Injectable()
export class OneTimeTokensService {
  constructor(
    private readonly database: DatabaseService,
    private readonly authentication: AuthenticationService,
  ) {}

  async issue(
    tx: Tx,
    purpose: TokenPurpose,
    holder: Partial<Pick<OneTimeToken, 'userId' | 'madeBy' | 'madeWith'>> = {},
  ): Promise<{ token: string; expiresAt: Date }> {
    const { prefix, lifeMs } = ONE_TIME_TOKEN_KINDS[purpose];
    const token = newToken(prefix);
    const expiresAt = new Date(Date.now() + lifeMs);
    await tx.insert(OneTimeToken, { ...holder, purpose, tokenHash: sha256(token), expiresAt });
    return { token, expiresAt };
  }

  /** Spends nothing. */
  async assertValid(purpose: TokenPurpose, token: string): Promise<void> {
    if (!(await this.database.manager.existsBy(OneTimeToken, good(purpose, token))))
      throw invalidTokenError(purpose);
  }

  /** Whose it is. Spends nothing. */
  async findUserId(purpose: TokenPurpose, token: string): Promise<string> {
    const ticket = await this.database.manager.findOneBy(OneTimeToken, good(purpose, token));
    if (!ticket?.userId) throw invalidTokenError(purpose);
    if (ticket.madeWith) {
      await this.authentication.recheck(ticket.madeWith).catch((error: unknown) => {
        throw error instanceof DomainError ? invalidTokenError(purpose) : error;
      });
    }
    return ticket.userId;
  }

  async spend(tx: Tx, purpose: TokenPurpose, token: string): Promise<void> {
    const { affected } = await tx.delete(OneTimeToken, good(purpose, token));
    if (!affected) throw invalidTokenError(purpose);
  }
}

function good(purpose: TokenPurpose, token: string): FindOptionsWhere<OneTimeToken> {
  return { purpose, tokenHash: sha256(token), expiresAt: MoreThan(new Date()) };
}

function invalidTokenError(purpose: TokenPurpose): UnauthenticatedError {
  return new UnauthenticatedError(ONE_TIME_TOKEN_KINDS[purpose].code, ONE_TIME_TOKEN_KINDS[purpose].refusal);
}
