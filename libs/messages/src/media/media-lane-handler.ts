import { Injectable } from '@nestjs/common';
import { type Lane, type LaneHandler, LaneTurn, type LaneWork, type WakeUpSignal } from '#platform';
import type { MediaFetch } from './media-fetch.entity.js';
import { MediaFetcher } from './media-fetcher.js';
import { MediaFetchesRepository } from './media-fetches.repository.js';

/** How many of one tenant's messages are fetched at once. `MediaDownloader` bounds the memory that they take. */
const MESSAGES_AT_ONCE = 8;

/** Each tenant has a lane of its own, so that a slow host of media delays no neighbour. */
export const mediaLane = (tenantId: string): Lane => ({ kind: 'media', id: tenantId, tenantId });

/** Works through a tenant's inbound messages whose files are still to be fetched, handing each to `MediaFetcher`. */
@Injectable()
export class MediaLaneHandler implements LaneHandler {
  readonly kind = 'media';

  constructor(
    private readonly fetches: MediaFetchesRepository,
    private readonly fetcher: MediaFetcher,
  ) {}

  async findOverdueLanes(): Promise<Lane[]> {
    return (await this.fetches.findDueTenants()).map(({ tenantId }) => mediaLane(tenantId));
  }

  takeTurn({ tenantId }: Lane, stop: AbortSignal, wakeUps: WakeUpSignal): Promise<boolean> {
    const work: LaneWork<MediaFetch> = {
      capacity: MESSAGES_AT_ONCE,
      lease: (limit) => this.fetches.lease(tenantId, limit),
      handle: (fetch) => this.fetcher.attempt(fetch, stop),
      renew: (fetches) => this.fetches.renewLeases(fetches),
    };
    return new LaneTurn(work, stop, wakeUps).run();
  }
}
