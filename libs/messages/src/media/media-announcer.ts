import { Injectable } from '@nestjs/common';
import { DatabaseService, PeriodicTask, SECOND, Settings, type Tx } from '#platform';
import { MessageLifecycleService } from '../lifecycle/message-lifecycle.service.js';
import { HOLD_MS } from './media-fetch-schedule.js';
import { MediaFetchesRepository } from './media-fetches.repository.js';
import { type LockedMms, MediaFilesRepository } from './media-files.repository.js';
import { toMediaDtos } from './media.dto.js';

const MESSAGES_PER_RUN = 200;

/**
 * Tells the webhooks and the WebSockets of an inbound MMS. They wait for its files, so that they usually name files that
 * are there. A timer ends that wait, since the message may not even have been tried while others fill its lane.
 */
@Injectable()
export class MediaAnnouncer {
  constructor(
    private readonly database: DatabaseService,
    private readonly fetches: MediaFetchesRepository,
    private readonly files: MediaFilesRepository,
    private readonly lifecycle: MessageLifecycleService,
    private readonly settings: Settings,
  ) {}

  /** An event is not sent again, so it also names the files that may yet come. */
  announce(tx: Tx, message: LockedMms): Promise<void> {
    const media = toMediaDtos(message, ['stored', 'pending'], this.settings.publicUrl);
    return this.lifecycle.announce(tx, { ...message, media });
  }

  @PeriodicTask({ name: 'Announcing MMS whose files are late', everyMs: SECOND })
  async announceOverdue(stop: AbortSignal): Promise<void> {
    for (const fetch of await this.fetches.findHeldLongerThan(HOLD_MS, MESSAGES_PER_RUN)) {
      if (stop.aborted) return;
      await this.database.transaction(async (tx) => {
        const message = await this.files.lockMessage(tx, fetch);
        if ((await this.fetches.markAnnounced(tx, fetch.messageId)) && message)
          await this.announce(tx, message);
      });
    }
  }
}
