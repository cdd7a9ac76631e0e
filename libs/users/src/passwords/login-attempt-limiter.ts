import { Injectable } from '@nestjs/common';
import { IpLockoutService, SlidingWindowCounter } from '#access';
import { Batcher, clientNetwork, DomainError, MINUTE, sha256, TooManyRequestsError } from '#platform';

const PER_ADDRESS = { limit: 20, windowMs: 5 * MINUTE };
const PER_ACCOUNT = { limit: 10, windowMs: 15 * MINUTE };

export const TOO_MANY_ATTEMPTS = 'Too many failed attempts: try again later';

/** A wrong password or code. It is the only error that `LoginAttemptLimiter` counts as a failed attempt. */
export class FailedLoginAttemptError extends DomainError {
  constructor(code: string, message: string, field?: string) {
    super(401, code, message, field === undefined ? {} : { details: { field } });
  }
}

/**
 * Passwords and codes are counted apart for each account, so that knowing the password buys no more tries at the code.
 */
type Factor = 'password' | 'code';

const accountKey = (factor: Factor, email: string): string => `guesses:${factor}:${sha256(email)}`;

/**
 * Limits failed passwords and two-factor codes, both per address and per email. An email is limited whether or not it
 * has an account, so the limit reveals nothing. An attempt is counted before it is checked, so that concurrent attempts
 * cannot slip past a limit, and the count is undone unless the attempt was wrong.
 */
@Injectable()
export class LoginAttemptLimiter {
  /**
   * Runs the attempts from each address one at a time (batches of one), so that correct attempts that are still in
   * flight cannot fill that address's window.
   */
  private readonly attemptQueue = new Batcher<() => Promise<unknown>, unknown>(
    (checks) => Promise.all(checks.map((check) => check())),
    { maxSize: 1 },
  );

  constructor(
    private readonly windowCounter: SlidingWindowCounter,
    private readonly ipLockout: IpLockoutService,
  ) {}

  /**
   * Runs `check` as one attempt, or throws a 429. The check must throw `FailedLoginAttemptError` for a wrong answer.
   */
  async limit<Result>(
    { factor, email, ip }: { factor: Factor; email: string; ip: string | null },
    check: () => Promise<Result>,
  ): Promise<Result> {
    await this.ipLockout.assertNotLockedOut(ip ?? '');
    const addressKey = `guesses:${clientNetwork(ip ?? '')}`;
    const counted = (): Promise<Result> =>
      this.runCounted(addressKey, PER_ADDRESS, () =>
        this.runCounted(accountKey(factor, email), PER_ACCOUNT, check),
      );
    return this.attemptQueue.add(counted, addressKey) as Promise<Result>;
  }

  /** Clears an account's failed passwords when it gets a new one: guesses at the old one say nothing about the new. */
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
