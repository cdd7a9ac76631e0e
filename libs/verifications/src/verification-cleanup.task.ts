import { Injectable } from '@nestjs/common';
import { PeriodicTask, SECOND, Settings } from '#platform';
import { VerificationsRepository } from './verifications.repository.js';

/** Wipes the codes that have expired, and deletes the verifications that are older than MESSAGE_RETENTION. */
@Injectable()
export class VerificationCleanupTask {
  constructor(
    private readonly settings: Settings,
    private readonly verifications: VerificationsRepository,
  ) {}

  @PeriodicTask({ name: 'Wiping expired codes', everyMs: 2 * SECOND })
  async run(stop: AbortSignal): Promise<void> {
    await this.verifications.expireOverdue(stop);
    const { messageRetention } = this.settings;
    if (messageRetention !== undefined)
      await this.verifications.deleteFinishedBefore(new Date(Date.now() - messageRetention), stop);
  }
}
