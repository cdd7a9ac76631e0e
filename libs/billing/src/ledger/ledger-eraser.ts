import { Injectable } from '@nestjs/common';
import type { Eraser, ScrubbedTable } from '#erasures';

const LEDGER_NOTES: ScrubbedTable<{ note: string }> = {
  table: 'ledger_entries',
  tenantId: 'payer_id',
  columns: { note: 'text' },
  where: 'note IS NOT NULL',
};

/** Takes an erased number out of the notes on top-ups and adjustments. No amount changes, and no entry goes. */
@Injectable()
export class LedgerEraser implements Eraser {
  readonly steps = [LEDGER_NOTES];
}
