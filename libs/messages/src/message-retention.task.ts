import { Injectable } from '@nestjs/common';
import { MINUTE, PeriodicTask, Settings } from '#platform';
import { KeyUsageRepository } from './intake/key-usage.repository.js';
import { MessagesRepository } from './messages.repository.js';

/** Deletes the messages that are older than MESSAGE_RETENTION. One that still waits to be sent is never deleted. */
@Injectable()
export class MessageRetentionTask {
  constructor(
    private readonly messages: MessagesRepository,
    private readonly keyUsage: KeyUsageRepository,
    private readonly settings: Settings,
  ) {}

  @PeriodicTask({ name: 'Deleting old messages', everyMs: MINUTE, exclusive: true })
  async run(stop: AbortSignal): Promise<void> {
    await this.keyUsage.deleteOldDays(stop);
    const { messageRetention } = this.settings;
    if (messageRetention === undefined) return;
    await this.messages.deleteFinishedBefore(new Date(Date.now() - messageRetention), stop);
  }
}
