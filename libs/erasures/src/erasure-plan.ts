import { Injectable } from '@nestjs/common';
import { AUDIT_DETAILS } from '#audit';
import { ExtensionRegistry } from '#platform';
import { CommitHorizonRepository } from './commit-horizon.repository.js';
import { ERASERS, type ErasurePhase, type ErasureStep } from './eraser.js';
import { TableScrubber } from './scrubbing/table-scrubber.js';

/** Puts the steps of all the erasers in the order in which every erasure takes them. */
@Injectable()
export class ErasurePlan {
  private built?: readonly ErasureStep[];

  constructor(
    private readonly extensions: ExtensionRegistry,
    private readonly scrubber: TableScrubber,
    private readonly commits: CommitHorizonRepository,
  ) {}

  get steps(): readonly ErasureStep[] {
    return (this.built ??= this.build());
  }

  /** An erasure whose step this release does not have starts again, which is harmless. */
  indexOf(stepName: string | null): number {
    return Math.max(
      0,
      this.steps.findIndex(({ name }) => name === stepName),
    );
  }

  private build(): ErasureStep[] {
    // The audit lib lies below this one, so it cannot provide an eraser.
    const declared = [...this.extensions.all(ERASERS).flatMap(({ steps }) => steps), AUDIT_DETAILS];
    const steps = declared.map((each) => ('table' in each ? this.scrubber.stepFor(each) : each));
    const inPhase = (wanted: ErasurePhase): ErasureStep[] => steps.filter(({ phase }) => phase === wanted);
    return [
      ...inPhase('arriving'),
      this.waitForOpenTransactions('records'),
      ...inPhase('records'),
      this.waitForOpenTransactions('traces'),
      ...inPhase('traces'),
    ];
  }

  /** The cursor is the time at which the wait began. */
  private waitForOpenTransactions(phase: ErasurePhase): ErasureStep<string> {
    return {
      name: `before ${phase}`,
      phase,
      run: async (tx, subject, since) => {
        const { now, horizon } = await this.commits.read(tx);
        if (since !== undefined) return horizon >= new Date(since) ? {} : { cursor: since, isWaiting: true };
        // Parts that had arrived before the request may have become a message since, so a person's cutoff moves up. A
        // tenant's does not, because the tenant may have been resumed.
        const cutoff = phase === 'records' && !subject.isWholeTenant ? now : undefined;
        return { cursor: now.toISOString(), isWaiting: true, cutoff };
      },
    };
  }
}
