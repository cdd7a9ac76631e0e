import { Injectable } from '@nestjs/common';
import { type FindOptionsWhere, MoreThan } from 'typeorm';
import { DatabaseService, deleteInBatches, type Tx } from '#platform';
import { OneTimeToken, type TokenOwners, type TokenPurpose } from './one-time-token.entity.js';

/** Reads and writes one-time tokens, which are known here only by their hashes. */
@Injectable()
export class OneTimeTokensRepository {
  constructor(private readonly database: DatabaseService) {}

  async insert(
    tx: Tx,
    token: TokenOwners & Pick<OneTimeToken, 'purpose' | 'tokenHash' | 'expiresAt'>,
  ): Promise<void> {
    await tx.insert(OneTimeToken, token);
  }

  existsUnexpired(purpose: TokenPurpose, tokenHash: string): Promise<boolean> {
    return this.database.manager.existsBy(OneTimeToken, whereUnexpired(purpose, tokenHash));
  }

  findUnexpired(purpose: TokenPurpose, tokenHash: string): Promise<OneTimeToken | null> {
    return this.database.manager.findOneBy(OneTimeToken, whereUnexpired(purpose, tokenHash));
  }

  /** Returns whether there was such a token. Of two transactions that race for one, only one is told yes. */
  async deleteUnexpired(tx: Tx, purpose: TokenPurpose, tokenHash: string): Promise<boolean> {
    const { affected } = await tx.delete(OneTimeToken, whereUnexpired(purpose, tokenHash));
    return Boolean(affected);
  }

  async deleteByUserAndPurpose(tx: Tx, userId: string, purpose: TokenPurpose): Promise<void> {
    await tx.delete(OneTimeToken, { userId, purpose });
  }

  async deleteByUser(tx: Tx, userId: string): Promise<void> {
    await tx.delete(OneTimeToken, { userId });
  }

  /** Deletes the user's own tokens, and the links that the user has made for others. */
  async deleteByUserOrMaker(tx: Tx, userId: string): Promise<void> {
    await tx.delete(OneTimeToken, [{ userId }, { madeBy: userId }]);
  }

  async deleteSetupTokens(tx: Tx): Promise<void> {
    await tx.delete(OneTimeToken, { purpose: 'setup' });
  }

  deleteExpired(stop: AbortSignal): Promise<void> {
    return deleteInBatches(this.database, { table: 'tickets', where: 'expires_at <= now()' }, stop);
  }
}

function whereUnexpired(purpose: TokenPurpose, tokenHash: string): FindOptionsWhere<OneTimeToken> {
  return { purpose, tokenHash, expiresAt: MoreThan(new Date()) };
}
