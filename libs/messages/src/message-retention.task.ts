import { Injectable } from '@nestjs/common';
import { MINUTE, PartitionService, PeriodicTask, Settings } from '#platform';
import { KeyUsageRepository } from './intake/key-usage.repository.js';
import { InboundMessagesRepository } from './lifecycle/inbound-messages.repository.js';
import { MediaFilesRepository } from './media/media-files.repository.js';

/** A message that was scheduled long ago may have been sent just now, so its last change must be old too. */
const IS_STILL_NEEDED = 'lane IS NOT NULL OR updated_at >= $1';

/** Deletes the messages that are older than MESSAGE_RETENTION, and their media. One that still waits to be sent is never deleted. */
@Injectable()
export class MessageRetentionTask {
  constructor(
    private readonly partitions: PartitionService,
    private readonly inboundMessages: InboundMessagesRepository,
    private readonly mediaFiles: MediaFilesRepository,
    private readonly keyUsage: KeyUsageRepository,
    private readonly settings: Settings,
  ) {}

  @PeriodicTask({ name: 'Deleting old messages', everyMs: MINUTE, exclusive: true })
  async run(stop: AbortSignal): Promise<void> {
    await this.keyUsage.deleteOldDays(stop);
    const { messageRetention } = this.settings;
    if (messageRetention === undefined) return;
    await this.partitions.expire('messages', { where: IS_STILL_NEEDED }, stop);
    const cutoff = new Date(Date.now() - messageRetention);
    await this.inboundMessages.deleteRefsBefore(cutoff, stop);
    await this.mediaFiles.deleteBefore(cutoff, stop);
  }
}
