import { Injectable } from '@nestjs/common';
import { MINUTE, PeriodicTask } from '#platform';
import { OwedSegmentReceiptsRepository } from './owed-segment-receipts.repository.js';
import { SmppOutboxRepository } from './smpp-outbox.repository.js';

/** Deletes the PDUs that no SMPP client collected in time, and the owed receipts that no message claimed. */
@Injectable()
export class SmppOutboxCleanupTask {
  constructor(
    private readonly outbox: SmppOutboxRepository,
    private readonly owedReceipts: OwedSegmentReceiptsRepository,
  ) {}

  @PeriodicTask({ name: 'Dropping what SMPP customers never collected', everyMs: MINUTE })
  async deleteUncollected(stop: AbortSignal): Promise<void> {
    await this.outbox.deleteExpired(stop);
    await this.owedReceipts.deleteOrphaned(stop);
  }
}
