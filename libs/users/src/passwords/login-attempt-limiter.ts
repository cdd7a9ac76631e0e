import { Injectable } from '@nestjs/common';
import { IpLockoutService, SlidingWindowCounter } from '#access';
import { Batcher, clientNetwork, DomainError, MINUTE, sha256, TooManyRequestsError } from '#platform';

const PER_ADDRESS = { limit: 20, windowMs: 5 * MINUTE };
const PER_ACCOUNT = { limit: 10, windowMs: 15 * MINUTE };

export const TOO_MANY_ATTEMPTS = 'Too many failed attempts: try again later';

/** A wrong password or code. */
export class FailedLoginAttemptError extends DomainError {
  constructor(code: string, message: string, field?: string) {
    super(401, code, message, field === undefined ? {} : { details: { field } });
  }
}

/** Counted apart, so that a known password buys no more tries at the code. */
type Factor = 'password' | 'code';

const accountKey = (factor: Factor, email: string): string => `guesses:${factor}:${sha256(email)}`;

/**
 * Limits failed passwords and codes by address, and by email whether or not anyone has it. A guess is counted
 * before it is checked, so that concurrent ones cannot pass a limit, and taken back unless it was wrong.
 */
@Injectable()
export class LoginAttemptLimiter {
  /** One at a time for each address, so that right ones in flight do not fill its window. */
  private readonly attemptQueue = new Batcher<() => Promise<unknown>, unknown>(
    (checks) => Promise.all(checks.map((check) => check())),
    1,
  );

  constructor(
    private readonly windowCounter: SlidingWindowCounter,
    private readonly ipLockout: IpLockoutService,
  ) {}

  /** Runs a check that throws `FailedLoginAttemptError` when it fails. */
  async limit<Result>(
    { factor, email, ip }: { factor: Factor; email: string; ip: string | null },
    check: () => Promise<Result>,
  ): Promise<Result> {
    await this.ipLockout.assertNotLockedOut(ip ?? '');
    const address = `guesses:${clientNetwork(ip ?? '')}`;
    const counted = (): Promise<Result> =>
      this.runCounted(address, PER_ADDRESS, () =>
        this.runCounted(accountKey(factor, email), PER_ACCOUNT, check),
      );
    return this.attemptQueue.add(counted, address) as Promise<Result>;
  }

  /** Guesses at an old password say nothing about a new one. */
  resetPasswordAttempts(email: string): Promise<void> {
    return this.windowCounter.reset(accountKey('password', email));
  }

  private async runCounted<Result>(
    key: string,
    { limit, windowMs }: typeof PER_ADDRESS,
    check: () => Promise<Result>,
  ): Promise<Result> {
    const { allowed, freesInMs } = await this.windowCounter.hit(key, limit, windowMs);
    if (!allowed) throw new TooManyRequestsError('too_many_attempts', freesInMs / 1000, TOO_MANY_ATTEMPTS);
    let wasWrong = false;
    try {
      return await check();
    } catch (error) {
      wasWrong = error instanceof FailedLoginAttemptError;
      throw error;
    } finally {
      if (!wasWrong) await this.windowCounter.undoLastHit(key);
    }
  }
}
