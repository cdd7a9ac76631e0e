import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import type { Tx } from '#platform';
import type { ErasureStep, StepProgress } from '../eraser.js';
import type { ErasureSubject } from '../erasure-subject.js';
import type { ScrubbedTable } from './scrubbed-table.js';
import { type KeyedRow, type RowKey, TableScrubberRepository } from './table-scrubber.repository.js';

/** Turns the declaration of a table into a step that goes through it, one window of rows at a time. */
@Injectable()
export class TableScrubber {
  constructor(private readonly repository: TableScrubberRepository) {}

  stepFor(table: ScrubbedTable): ErasureStep<RowKey> {
    return {
      name: table.table,
      phase: table.phase ?? 'traces',
      run: (tx, subject, after) => this.scrubWindow(tx, table, subject, after),
    };
  }

  private async scrubWindow(
    tx: Tx,
    table: ScrubbedTable,
    subject: ErasureSubject,
    after: RowKey | undefined,
  ): Promise<StepProgress<RowKey>> {
    const last = await this.repository.findWindowEnd(tx, table, after);
    if (last === undefined) return {};

    const changed: KeyedRow[] = [];
    const deleted: RowKey[] = [];
    for (const { key, row } of await this.repository.lockCandidates(tx, table, subject, [after, last])) {
      const kept = table.rewrite ? table.rewrite(row, subject) : subject.scrubJson(row);
      if (kept === null) deleted.push(key);
      else if (!isDeepStrictEqual(kept, row)) changed.push({ key, row: kept });
    }
    await this.repository.update(tx, table, changed);
    await this.repository.delete(tx, table, deleted);
    return { cursor: last };
  }
}
