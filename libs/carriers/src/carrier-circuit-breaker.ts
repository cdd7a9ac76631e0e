import { Injectable } from '@nestjs/common';
import { Batcher, DatabaseService, toStorable } from '#platform';

const LONGEST_REST_SECONDS = 20;

/** Texts that were in flight together fail together, so a failure during a rest does not lengthen it. */
const REST = `
  UPDATE carriers SET last_error = $2, last_error_at = now(),
    failures = failures + CASE WHEN resting_until > now() THEN 0 ELSE 1 END,
    resting_until = greatest(resting_until, now() + make_interval(secs => coalesce(
      $3, CASE WHEN resting_until > now() THEN 0 ELSE least(2 ^ least(failures, 10), ${LONGEST_REST_SECONDS}) END)))
  WHERE id = $1`;

/**
 * A carrier that fails is rested, twice as long each time, while its texts go elsewhere or wait. After a
 * rest it is probed with one text at a time, until one gets an answer.
 */
@Injectable()
export class CarrierCircuitBreaker {
  private readonly rests = new Batcher(async (faults: { error: string; restMs?: number }[], carrierId) => {
    const asked = faults.flatMap(({ restMs }) => (restMs === undefined ? [] : [restMs / 1000]));
    const error = toStorable(faults.at(-1)?.error ?? '');
    await this.database.query(REST, [carrierId, error, asked.length > 0 ? Math.max(...asked) : null]);
    return faults;
  });

  constructor(private readonly database: DatabaseService) {}

  async failed(carrierId: string, error: string, restMs?: number): Promise<void> {
    await this.rests.add({ error, restMs }, carrierId);
  }

  /** For a fault that does not stop it from sending. */
  async noteError(carrierId: string, error: string): Promise<void> {
    await this.database.query('UPDATE carriers SET last_error = $2, last_error_at = now() WHERE id = $1', [
      carrierId,
      toStorable(error),
    ]);
  }

  async recovered(carrierId: string): Promise<void> {
    await this.database.query(
      'UPDATE carriers SET failures = 0, resting_until = NULL WHERE id = $1 AND failures > 0 AND resting_until <= now()',
      [carrierId],
    );
  }
}
