import { ExtensionPoint, type Tx } from '#platform';
import type { ErasureSubject } from './erasure-subject.js';
import type { ScrubbedTable } from './scrubbing/scrubbed-table.js';

/**
 * An erasure goes through these phases in order. Between two, it waits for every transaction that is then open, so
 * that a phase sees all that was written on the strength of what the one before has removed.
 *
 * - `arriving`: what is about to become a message, such as the parts of a long one.
 * - `records`: messages and opt-outs, from which live traffic copies numbers into other rows.
 * - `traces`: those other rows.
 */
export type ErasurePhase = 'arriving' | 'records' | 'traces';

export interface StepProgress<Cursor> {
  /** Where the next call goes on. It is stored as JSON, and left out once the step has finished. */
  readonly cursor?: Cursor;
  /** Asks for a pause before the next call, because the step waits for something else to happen. */
  readonly isWaiting?: boolean;
  /** How many messages this call erased. */
  readonly erasedMessages?: number;
  /** Moves the erasure's `cutoff`. */
  readonly cutoff?: Date;
}

/** One part of an erasure's work, which is done in many short transactions. */
export interface ErasureStep<Cursor = unknown> {
  /** A running erasure stores the name of its step, so it must be unique. */
  readonly name: string;
  readonly phase: ErasurePhase;
  /** Does a small share of the work. It commits together with the cursor that it returns, so a restart loses nothing. */
  run(tx: Tx, subject: ErasureSubject, cursor: Cursor | undefined): Promise<StepProgress<Cursor>>;
}

/** Removes a person, or a whole tenant's texts and numbers, from the tables of one lib. */
export interface Eraser {
  /** A table that only needs a search for the number is declared. Anything else is a step written by hand. */
  readonly steps: readonly (ErasureStep | ScrubbedTable)[];
}

/** Its providers are listed in `libs/extensions/src/extensions.ts`. */
export const ERASERS = new ExtensionPoint<Eraser>('Eraser');
