import { Injectable } from '@nestjs/common';
import { type InboundMediaSource, toMediaType } from '#carriers';
import { DatabaseService, LaneQueueService, type Tx, VaultService } from '#platform';
import type { MessageEvent } from '../lifecycle/message-event.js';
import { MediaFetchesRepository } from './media-fetches.repository.js';
import { MAX_FILES, type MediaItem, UNKNOWN_MEDIA_TYPE } from './media-item.js';
import { mediaLane } from './media-lane-handler.js';

export interface StoredMms {
  readonly message: Pick<MessageEvent, 'id' | 'tenantId' | 'createdAt'>;
  readonly sources: readonly InboundMediaSource[];
}

/** One file beyond the limit is listed, so that the timeline says that there were more. */
const listed = (sources: readonly InboundMediaSource[]): InboundMediaSource[] =>
  sources.slice(0, MAX_FILES + 1);

/** Returns the `media` with which an inbound message is stored. */
export function toPendingItems(sources: readonly InboundMediaSource[] = []): MediaItem[] | null {
  if (sources.length === 0) return null;
  return listed(sources).map(({ contentType }) => ({
    status: 'pending',
    contentType: toMediaType(contentType) ?? UNKNOWN_MEDIA_TYPE,
    size: null,
  }));
}

/** Queues the files of inbound messages for a worker to fetch, in the transaction that stores the messages. */
@Injectable()
export class MediaFetchEnqueuer {
  constructor(
    private readonly database: DatabaseService,
    private readonly fetches: MediaFetchesRepository,
    private readonly laneQueue: LaneQueueService,
    private readonly vault: VaultService,
  ) {}

  async enqueue(tx: Tx, carrierId: string, stored: readonly StoredMms[]): Promise<void> {
    if (stored.length === 0) return;
    const fetches = stored.map(({ message: { id, tenantId, createdAt }, sources }) => ({
      messageId: id,
      messageCreatedAt: createdAt,
      tenantId,
      carrierId,
      sealedUrls: this.vault.encrypt(JSON.stringify(listed(sources).map(({ url }) => url))),
    }));
    await this.fetches.insert(tx, fetches);
    this.database.afterCommit(tx, () =>
      fetches.forEach(({ tenantId }) => this.laneQueue.wake(mediaLane(tenantId))),
    );
  }
}
