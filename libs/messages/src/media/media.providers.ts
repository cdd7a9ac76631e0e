/**
 * The files of inbound MMS. `MediaFetchEnqueuer` queues them with their message, a worker's `MediaFetcher` downloads and
 * stores them, and `MessageMediaService` serves them. `MessagesModule` spreads these lists into its own.
 */
import { MediaAnnouncer } from './media-announcer.js';
import { MediaEraser } from './media-eraser.js';
import { MediaFetchEnqueuer } from './media-fetch-enqueuer.js';
import { MediaFetch } from './media-fetch.entity.js';
import { MediaFetcher } from './media-fetcher.js';
import { MediaFetchesRepository } from './media-fetches.repository.js';
import { MediaFile } from './media-file.entity.js';
import { MediaFilesRepository } from './media-files.repository.js';

export const MEDIA_ENTITIES = [MediaFetch, MediaFile];

export const MEDIA_PROVIDERS = [
  MediaFetchEnqueuer,
  MediaFetcher,
  MediaAnnouncer,
  MediaEraser,
  MediaFetchesRepository,
  MediaFilesRepository,
];
