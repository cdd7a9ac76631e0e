import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { IsNull, LessThan, MoreThan, Not, Repository } from 'typeorm';
import { RingCentralConnectAttempt } from './ringcentral-connect-attempt.entity.js';

/** A connect link's token, or the OAuth `state` that it is exchanged for. Only a `state` has a PKCE verifier. */
export type ConnectStep = 'token' | 'state';

/** Stores the one-time secrets of the OAuth flow, by their hashes. */
@Injectable()
export class RingCentralConnectAttemptsRepository {
  constructor(
    @InjectRepository(RingCentralConnectAttempt)
    private readonly attempts: Repository<RingCentralConnectAttempt>,
  ) {}

  async insert(attempt: RingCentralConnectAttempt): Promise<void> {
    await this.attempts.insert(attempt);
  }

  findUnexpired(step: ConnectStep, tokenHash: string): Promise<RingCentralConnectAttempt | null> {
    const sealedVerifier = step === 'token' ? IsNull() : Not(IsNull());
    return this.attempts.findOneBy({ tokenHash, sealedVerifier, expiresAt: MoreThan(new Date()) });
  }

  /** Returns whether this call was the one that deleted the row. */
  async delete(tokenHash: string): Promise<boolean> {
    return (await this.attempts.delete({ tokenHash })).affected === 1;
  }

  async deleteExpired(): Promise<void> {
    await this.attempts.delete({ expiresAt: LessThan(new Date()) });
  }
}
