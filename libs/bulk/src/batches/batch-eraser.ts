import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import type { Eraser, ScrubbedTable } from '#erasures';
import type { ForgottenMessage, MessageCopyHolder } from '#messages';
import type { Tx } from '#platform';
import { BatchContentsRepository } from './batch-contents.repository.js';
import type { Batch } from './batch.entity.js';

const BATCH_TEXTS: ScrubbedTable<Pick<Batch, 'body' | 'reference' | 'failures'> & { sender: string }> = {
  table: 'batches',
  tenantId: 'tenant_id',
  columns: { sender: 'text', body: 'text', reference: 'text', failures: 'jsonb' },
  where: 'created_at <= erasure.cutoff',
  rewrite({ sender, ...texts }, subject) {
    const kept = { ...subject.scrubJson(texts), sender: subject.scrubAddress(sender) };
    return subject.isWholeTenant ? { ...kept, body: kept.body && '', reference: null } : kept;
  },
};

/**
 * Forgets what a batch repeats of its messages. Its body is the text of all of them, so it is blanked with the last one.
 * Each of its causes of failure is the error of one of them. Its counts never change.
 */
@Injectable()
export class BatchEraser implements Eraser, MessageCopyHolder {
  readonly steps = [BATCH_TEXTS];

  constructor(private readonly batches: BatchContentsRepository) {}

  async forget(tx: Tx, messages: readonly ForgottenMessage[]): Promise<void> {
    const ids = [...new Set(messages.flatMap(({ batchId }) => batchId ?? []))];
    if (ids.length === 0) return;
    for (const { id, failures } of await this.batches.lock(tx, ids)) {
      const scrubbed = Object.fromEntries(
        Object.entries(failures).map(([code, cause]) => {
          const source = messages.find(({ batchId, error }) => batchId === id && error === cause.error);
          return [code, { ...cause, error: source?.scrub(cause.error) ?? cause.error }];
        }),
      );
      if (!isDeepStrictEqual(scrubbed, failures)) await this.batches.saveFailures(tx, id, scrubbed);
      await this.batches.countRedacted(
        tx,
        id,
        messages.filter(({ batchId, redacted }) => batchId === id && !redacted).length,
      );
    }
  }
}
