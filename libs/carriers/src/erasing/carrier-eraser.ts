import { Injectable } from '@nestjs/common';
import type { Eraser } from '#erasures';
import type { Tx } from '#platform';
import { isConcealedFault } from '../routing/concealed-faults.js';
import { CarrierErrorsRepository } from './carrier-errors.repository.js';
import { CARRIER_ERRORS, LONG_TEXT_PARTS, RINGCENTRAL_PAUSES } from './carrier-tables.sql.js';

/** A message's timeline cuts an error short, so only the start of a carrier's last error is compared with it. */
const COMPARED_CHARACTERS = 400;

/** A failed attempt to send a message that is being redacted or erased. */
export interface ForgottenAttempt {
  readonly carrierId: string;
  readonly error: string;
  /** Takes what must be forgotten of the message out of a carrier's words. */
  scrub(text: string): string;
}

/** Forgets the unfinished long messages of an erased person, and what carriers' errors quote of a number or a text. */
@Injectable()
export class CarrierEraser implements Eraser {
  readonly steps = [LONG_TEXT_PARTS, CARRIER_ERRORS, RINGCENTRAL_PAUSES];

  constructor(private readonly errors: CarrierErrorsRepository) {}

  /**
   * Scrubs a carrier's last error if it came from one of these attempts. The carrier may be that of a tenant above,
   * whose other errors are not the sender's to change. An attempt whose error was concealed from the sender cannot be
   * compared, so it is taken for a possible cause.
   */
  async forgetAttempts(tx: Tx, attempts: readonly ForgottenAttempt[]): Promise<void> {
    if (attempts.length === 0) return;
    const carrierIds = [...new Set(attempts.map(({ carrierId }) => carrierId))];
    for (const { id, lastError } of await this.errors.find(tx, carrierIds)) {
      const start = lastError.slice(0, COMPARED_CHARACTERS);
      const scrubbed = attempts
        .filter(
          ({ carrierId, error }) => carrierId === id && (error.startsWith(start) || isConcealedFault(error)),
        )
        .reduce((text, cause) => cause.scrub(text), lastError);
      if (scrubbed !== lastError) await this.errors.replace(tx, id, lastError, scrubbed);
    }
  }
}
