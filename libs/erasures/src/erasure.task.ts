import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { DatabaseService, PeriodicTask, SECOND, type Tx, VaultService } from '#platform';
import { ErasurePlan } from './erasure-plan.js';
import { ErasureSubject } from './erasure-subject.js';
import { ErasuresRepository } from './erasures.repository.js';

const IDLE_PAUSE_MS = 250;
const RETRY_MS = 10 * SECOND;

/**
 * Carries out the running erasures. Each gets one short transaction in turn, so a small one does not wait for a large
 * one, and together they use one connection. The row holds all that is needed to go on after a restart.
 */
@Injectable()
export class ErasureTask {
  constructor(
    private readonly database: DatabaseService,
    private readonly erasures: ErasuresRepository,
    private readonly plan: ErasurePlan,
    private readonly vault: VaultService,
  ) {}

  @PeriodicTask({ name: 'Erasing', everyMs: SECOND, exclusive: true })
  async run(stop: AbortSignal): Promise<void> {
    while (!stop.aborted) {
      const ids = await this.erasures.findRunningIds();
      if (ids.length === 0) return;
      let hasWorked = false;
      for (const id of ids) hasWorked = (await this.advanceOrPostpone(id)) || hasWorked;
      if (!hasWorked) await sleep(IDLE_PAUSE_MS);
    }
  }

  /** An erasure that fails stands back for a while, so that it does not hold up the others. */
  private async advanceOrPostpone(id: string): Promise<boolean> {
    try {
      return await this.database.transaction((tx) => this.advance(tx, id));
    } catch (error) {
      await this.erasures.postpone(id, RETRY_MS);
      throw error;
    }
  }

  /** Returns false if the erasure has to wait. */
  private async advance(tx: Tx, id: string): Promise<boolean> {
    const erasure = await this.erasures.lockIfDue(tx, id);
    if (!erasure) return false;
    const [step, nextStep] = this.plan.steps.slice(this.plan.indexOf(erasure.step));
    if (!step) return false;

    const { tenantIds, sealedNumber, stepCursor, cutoff } = erasure;
    const subject = new ErasureSubject(
      id,
      tenantIds,
      sealedNumber && this.vault.decrypt(sealedNumber),
      cutoff,
    );
    const cursor: unknown =
      step.name === erasure.step && stepCursor !== null ? JSON.parse(stepCursor) : undefined;
    const progress = await step.run(tx, subject, cursor);

    const hasFinishedStep = progress.cursor === undefined;
    await this.erasures.saveProgress(tx, {
      id,
      step: hasFinishedStep ? (nextStep?.name ?? null) : step.name,
      stepCursor: hasFinishedStep ? null : JSON.stringify(progress.cursor),
      cutoff: progress.cutoff ?? cutoff,
      erasedMessages: erasure.erasedMessages + (progress.erasedMessages ?? 0),
    });
    if (hasFinishedStep && !nextStep) await this.erasures.finish(tx, id);
    return !progress.isWaiting;
  }
}
