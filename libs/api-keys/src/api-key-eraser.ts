import { Injectable } from '@nestjs/common';
import { type Eraser, type ScrubbedTable, TENANT_OF } from '#erasures';

const KEY_NOTES: ScrubbedTable<{ notes: string }> = {
  table: 'api_keys',
  tenantId: TENANT_OF.key('stored.id'),
  columns: { notes: 'text' },
  where: 'notes IS NOT NULL',
};

/** Takes an erased number out of the notes on keys. */
@Injectable()
export class ApiKeyEraser implements Eraser {
  readonly steps = [KEY_NOTES];
}
