import { Injectable } from '@nestjs/common';
import { Batcher, toStorable } from '#platform';
import { CarriersRepository } from './carriers.repository.js';

/** The doubling of a rest stops here. A carrier may itself ask for a longer pause. */
const LONGEST_REST_SECONDS = 20;
/** Once this many messages in a row are refused for a cause that is unclear, the carrier is taken to be at fault. */
const UNCLEAR_REFUSALS_IN_A_ROW = 5;

interface Failure {
  readonly error: string;
  /** How long the carrier asked us to pause, if it did. */
  readonly restMs?: number;
}

/**
 * Stops Postern from sending to a carrier that is down. Its state is kept in the carrier's row, so every process
 * shares it, and the API shows it as `health`:
 *
 * - `resting` (open): the carrier has failed. Its messages go to another carrier, or wait. Each rest in a row is
 *   twice as long as the last, up to a limit.
 * - `probing` (half open): the rest is over. The carrier gets one message at a time, until one is answered.
 * - `healthy` (closed): the carrier gets as many messages as it can take.
 */
@Injectable()
export class CarrierCircuitBreaker {
  /** Failures of one carrier that come together are written once, with the last error and the longest pause. */
  private readonly failures = new Batcher(async (failures: Failure[], carrierId) => {
    const askedSeconds = failures.flatMap(({ restMs }) => (restMs === undefined ? [] : [restMs / 1000]));
    const error = toStorable(failures.at(-1)?.error ?? '');
    await this.carriers.startRest(
      carrierId,
      error,
      askedSeconds.length > 0 ? Math.max(...askedSeconds) : null,
      LONGEST_REST_SECONDS,
    );
    return failures;
  });

  /** For each carrier, the messages of its current run of unclear refusals. Each process counts its own. */
  private readonly unclearRefusals = new Map<string, Set<string>>();

  constructor(private readonly carriers: CarriersRepository) {}

  /** Rests the carrier: for `restMs` if it asked for a pause, and otherwise with the doubling back-off. */
  async recordFailure(carrierId: string, error: string, restMs?: number): Promise<void> {
    await this.failures.add({ error, restMs }, carrierId);
  }

  /** Shows an error as the carrier's `lastError` without resting it, for a fault that does not stop it from sending. */
  async recordError(carrierId: string, error: string): Promise<void> {
    await this.carriers.setLastError(carrierId, toStorable(error));
  }

  /** For a refusal that could be about one message or about the whole account. Only a run of them rests the carrier. */
  async recordUnclearRefusal(carrierId: string, messageId: string, error: string): Promise<void> {
    const refused = this.unclearRefusals.get(carrierId) ?? new Set();
    this.unclearRefusals.set(carrierId, refused);
    // The set stops growing at the limit, since a carrier may go on refusing for days.
    if (refused.size < UNCLEAR_REFUSALS_IN_A_ROW) refused.add(messageId);
    if (refused.size === UNCLEAR_REFUSALS_IN_A_ROW) await this.recordFailure(carrierId, error);
    else await this.recordError(carrierId, error);
  }

  forgetUnclearRefusals(carrierId: string): void {
    this.unclearRefusals.delete(carrierId);
  }

  /** Makes a probing carrier healthy again. It does not cut short a rest that is still running. */
  async recordRecovery(carrierId: string): Promise<void> {
    await this.carriers.clearFailures(carrierId);
  }
}
