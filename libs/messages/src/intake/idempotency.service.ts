import { Injectable } from '@nestjs/common';
import {
  ConflictError,
  InvalidInputError,
  MINUTE,
  PeriodicTask,
  sha256,
  type Tx,
  VaultService,
} from '#platform';
import {
  type AnsweredClaim,
  type IdempotencyClaim,
  IdempotencyKeysRepository,
} from './idempotency-keys.repository.js';

/**
 * Makes a request safe to retry. The reply to each `Idempotency-Key` is stored for 24 hours, in the transaction that
 * does the work. A repeat of the request gets that reply, and another request with the same key gets a 409.
 */
@Injectable()
export class IdempotencyService {
  constructor(
    private readonly keys: IdempotencyKeysRepository,
    private readonly vault: VaultService,
  ) {}

  /** Returns nothing if no key was given. `request` holds whatever must be equal for two requests to be the same. */
  static claim(ownerId: string, key: string | undefined, request: unknown): IdempotencyClaim | undefined {
    if (!key) return undefined;
    if (key.length > 255) throw new InvalidInputError('Idempotency-Key must be 1-255 characters');
    return { id: `${ownerId}:${key}`, requestHash: sha256(JSON.stringify(request)) };
  }

  static conflict(): ConflictError {
    return new ConflictError('idempotency_conflict', 'This Idempotency-Key was used with another request');
  }

  /** Returns the earlier answers by claim id. The keys stay locked, so a concurrent repeat waits for this transaction. */
  async lock<Reply>(tx: Tx, claims: readonly IdempotencyClaim[]): Promise<Map<string, AnsweredClaim<Reply>>> {
    if (claims.length === 0) return new Map();
    const answers = await this.keys.lockAndFind<Reply>(
      tx,
      claims.map(({ id }) => id),
    );
    const earlier = new Map(answers.map((answer) => [answer.id, answer]));
    // Callers compare plain hashes, so an answer gets that of the claim that it matches. An earlier release stored them so.
    for (const { id, requestHash } of claims) {
      const answer = earlier.get(id);
      if (answer && answer.requestHash === this.vault.digest(requestHash))
        earlier.set(id, { ...answer, requestHash });
    }
    return earlier;
  }

  /** Locks the key of one request. Returns the earlier reply if it is a repeat, and throws if only its key is. */
  async lockAndFindReply<Reply>(tx: Tx, claim: IdempotencyClaim | undefined): Promise<Reply | undefined> {
    const earlier = claim && (await this.lock<Reply>(tx, [claim])).get(claim.id);
    if (earlier && earlier.requestHash !== claim.requestHash) throw IdempotencyService.conflict();
    return earlier?.reply;
  }

  /** Returns the reply that is stored under a key, whatever its request was. It takes no lock. */
  findReply<Reply>(ownerId: string, key: string): Promise<Reply | undefined> {
    return this.keys.findReply(`${ownerId}:${key}`);
  }

  /** Stores a keyed digest of each request's hash. From the plain hash, a redacted code or number could be guessed. */
  async remember(tx: Tx, answers: readonly AnsweredClaim<object>[]): Promise<void> {
    if (answers.length === 0) return;
    await this.keys.save(
      tx,
      answers.map((answer) => ({ ...answer, requestHash: this.vault.digest(answer.requestHash) })),
    );
  }

  @PeriodicTask({ name: 'Forgetting idempotency keys', everyMs: MINUTE })
  deleteExpiredKeys(stop: AbortSignal): Promise<void> {
    return this.keys.deleteExpired(stop);
  }
}
