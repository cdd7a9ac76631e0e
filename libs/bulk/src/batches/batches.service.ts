import { Injectable } from '@nestjs/common';
import { confiningAppId, inReach, type Principal } from '#access';
import { AuditService } from '#audit';
import { MessageCancellationService } from '#messages';
import { ConflictError, DatabaseService, NotFoundError } from '#platform';
import type { Batch } from './batch.entity.js';
import type { BatchDto, BatchListDto, BatchQueryDto } from './batches.dto.js';
import { BatchesRepository } from './batches.repository.js';

export const NOTHING_TO_CANCEL = 'Too late to cancel: no text of the batch still waits';

/**
 * Reads and cancels the batches in a caller's reach (the tenants that it may see). `BatchIntakeService` creates them.
 */
@Injectable()
export class BatchesService {
  constructor(
    private readonly repository: BatchesRepository,
    private readonly database: DatabaseService,
    private readonly audit: AuditService,
    private readonly cancellation: MessageCancellationService,
  ) {}

  async get(caller: Principal, id: string): Promise<BatchDto> {
    const batch = await this.repository.findOne({ id, tenantId: inReach(caller) });
    if (!batch) throw new NotFoundError('Batch');
    return toBatchDto(batch);
  }

  async list(caller: Principal, query: BatchQueryDto): Promise<BatchListDto> {
    const where = { tenantId: inReach(caller, query.tenantId), appId: query.appId };
    const { rows, ...page } = await this.repository.findPage(where, query);
    return { batches: rows.map(toBatchDto), ...page };
  }

  /**
   * Cancels the messages of a batch that still wait. The batch is marked as canceled first, in a transaction of its
   * own, so that `BatchCleanupTask` can finish the work if this process dies.
   */
  async cancel(caller: Principal, id: string): Promise<BatchDto> {
    const where = { id, tenantId: inReach(caller), appId: confiningAppId(caller) };
    await this.database.transaction(async (tx) => {
      const batch = await this.repository.findAndLock(tx, where);
      if (!batch) throw new NotFoundError('Batch');
      const { tenantId, appId, waiting, canceledAt } = batch;
      if (canceledAt) return;
      if (waiting === 0) throw new ConflictError('too_late', NOTHING_TO_CANCEL);
      await this.repository.markCanceled(tx, id);
      await this.audit.record(tx, caller, { action: 'batch.cancel', targetId: id, tenantId, appId });
    });
    await this.cancellation.cancelBatch(id);
    return this.get(caller, id);
  }
}

function statusOf({ canceledAt, waiting, sendAt }: Batch): BatchDto['status'] {
  if (canceledAt) return 'canceled';
  if (waiting === 0) return 'completed';
  return sendAt && sendAt > new Date() ? 'scheduled' : 'sending';
}

function toBatchDto(batch: Batch): BatchDto {
  const { id, waiting, sent, delivered, failed, canceled, failures, redacted, ...rest } = batch;
  return {
    batchId: id,
    status: statusOf(batch),
    accepted: waiting + sent + delivered + failed + canceled,
    counts: { waiting, sent, delivered, failed, canceled },
    failures: Object.entries(failures)
      .map(([code, cause]) => ({ errorCode: code || null, ...cause }))
      .sort((a, b) => b.count - a.count),
    ...rest,
  };
}
