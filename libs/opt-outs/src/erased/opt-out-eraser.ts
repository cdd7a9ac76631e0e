import { Injectable } from '@nestjs/common';
import {
  type Eraser,
  type ErasureStep,
  type ErasureSubject,
  type ScrubbedTable,
  START_OF_TIME,
  type StepProgress,
} from '#erasures';
import { handsetOf } from '#phone';
import type { Tx } from '#platform';
import { OptOutsRepository } from '../opt-outs.repository.js';
import { ErasedOptOutsRepository, type ListedNumberEntry } from './erased-opt-outs.repository.js';
import { isDigest, OptOutDigests } from './opt-out-digests.js';

type Cursor = readonly [time: string, id: string];

const OTHERS_NOTES: ScrubbedTable<{ note: string }> = {
  table: 'opt_outs',
  tenantId: 'tenant_id',
  columns: { note: 'text' },
  where: 'note IS NOT NULL',
};

/** Replaces the number of each erased opt-out with its digest, under which it goes on blocking sends. */
@Injectable()
export class OptOutEraser implements Eraser {
  private readonly replaceNumbers: ErasureStep<Cursor> = {
    name: 'opted-out numbers',
    phase: 'records',
    run: (tx, subject, cursor) => this.eraseNext(tx, subject, cursor),
  };

  readonly steps = [this.replaceNumbers, OTHERS_NOTES];

  constructor(
    private readonly optOuts: OptOutsRepository,
    private readonly erased: ErasedOptOutsRepository,
    private readonly digests: OptOutDigests,
  ) {}

  private async eraseNext(
    tx: Tx,
    subject: ErasureSubject,
    cursor: Cursor = [START_OF_TIME, ''],
  ): Promise<StepProgress<Cursor>> {
    if (subject.phoneNumber !== null) {
      const forms = this.digests.formsOf(handsetOf(subject.phoneNumber));
      await this.erase(tx, await this.erased.findOfPerson(tx, subject, forms));
      return {};
    }
    const entries = await this.erased.findOfTenant(tx, subject, cursor);
    await this.erase(tx, entries);
    const last = entries.at(-1);
    return last ? { cursor: [last.createdAt.toISOString(), last.id] } : {};
  }

  private async erase(tx: Tx, entries: readonly ListedNumberEntry[]): Promise<void> {
    if (entries.length === 0) return;
    await this.optOuts.lockNumbers(tx, [...new Set(entries.map(({ phoneNumber }) => phoneNumber))]);
    await this.erased.replaceNumbers(
      tx,
      entries.map(({ id, phoneNumber }) => ({
        id,
        digest: isDigest(phoneNumber) ? phoneNumber : this.digests.digestOf(phoneNumber),
      })),
    );
  }
}
