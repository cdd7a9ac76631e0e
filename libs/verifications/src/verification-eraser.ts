import { Injectable } from '@nestjs/common';
import { ERASED, type Eraser, type ScrubbedTable } from '#erasures';
import type { VerificationStatus } from './verification.entity.js';

const VERIFICATIONS: ScrubbedTable<{
  recipient: string;
  status: VerificationStatus;
  sealed_code: string | null;
}> = {
  table: 'verifications',
  tenantId: 'tenant_id',
  columns: { recipient: 'text', status: 'text', sealed_code: 'text' },
  where: 'created_at <= erasure.cutoff',
  rewrite: (row, subject) =>
    subject.includes(row.recipient)
      ? { recipient: ERASED, status: row.status === 'pending' ? 'canceled' : row.status, sealed_code: null }
      : row,
};

/** Takes the number out of a person's verifications, and cancels one that is pending. The counts stay. */
@Injectable()
export class VerificationEraser implements Eraser {
  readonly steps = [VERIFICATIONS];
}
