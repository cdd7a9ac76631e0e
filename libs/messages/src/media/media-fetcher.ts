import { Injectable } from '@nestjs/common';
import {
  CarrierDriverRegistry,
  type DecryptedCarrier,
  type DownloadedMedia,
  MediaDownloader,
  MediaDownloadError,
  MediaHostError,
} from '#carriers';
import { DatabaseService, Settings, type Tx, VaultService } from '#platform';
import { MessageLifecycleService } from '../lifecycle/message-lifecycle.service.js';
import type { StoredTimelineEntry } from '../timeline.js';
import { downloadTimeoutMs, stepAfterFailure } from './media-fetch-schedule.js';
import type { MediaFetch } from './media-fetch.entity.js';
import { MediaFetchesRepository } from './media-fetches.repository.js';
import { MediaFilesRepository } from './media-files.repository.js';
import { MAX_FILE_BYTES, MAX_FILES, type MediaItem } from './media-item.js';
import { toMediaDtos } from './media.dto.js';

/** What came of each of a message's files, in their order. One that was not tried has no result. */
type Results = readonly (DownloadedMedia | MediaDownloadError | undefined)[];

/**
 * Makes one attempt to fetch the missing files of an inbound MMS. The text has long been stored, and its STOP obeyed.
 * Only the webhooks and the WebSocket events wait, and only for some seconds, so that they usually name files that are
 * there. Nothing is locked while the files are downloaded.
 */
@Injectable()
export class MediaFetcher {
  constructor(
    private readonly database: DatabaseService,
    private readonly fetches: MediaFetchesRepository,
    private readonly files: MediaFilesRepository,
    private readonly downloader: MediaDownloader,
    private readonly drivers: CarrierDriverRegistry,
    private readonly lifecycle: MessageLifecycleService,
    private readonly vault: VaultService,
    private readonly settings: Settings,
  ) {}

  /** A worker that is stopping does not wait for the downloads. The lease then expires, and another worker tries. */
  async attempt(fetch: MediaFetch, stop: AbortSignal): Promise<void> {
    const results = await unlessAborted(this.downloadMissing(fetch), stop);
    if (results) await this.database.transaction((tx) => this.settle(tx, fetch, results));
  }

  private async downloadMissing(fetch: MediaFetch): Promise<Results> {
    if (fetch.sealedUrls === null) return [];
    const urls = JSON.parse(this.vault.decrypt(fetch.sealedUrls)) as string[];
    const [items, carrier] = await Promise.all([
      this.files.findItems(fetch),
      this.drivers.loadCarrier(fetch.carrierId),
    ]);
    return Promise.all(
      urls.map(async (url, index) => {
        if (items[index]?.status !== 'pending') return undefined;
        if (index >= MAX_FILES)
          return new MediaDownloadError(`A message keeps at most ${MAX_FILES} files`, true);
        return this.download(url, carrier, fetch);
      }),
    );
  }

  private async download(
    url: string,
    carrier: DecryptedCarrier | undefined,
    fetch: MediaFetch,
  ): Promise<DownloadedMedia | MediaDownloadError> {
    // A driver may have to sign in first. Its error can name the account, which only the carrier's tenant may learn.
    const headersFor = async (hop: URL): Promise<Record<string, string>> => {
      try {
        return (carrier && (await this.drivers.driverOf(carrier.type).mediaHeaders?.(carrier, hop))) ?? {};
      } catch (error) {
        if (error instanceof MediaDownloadError) throw error;
        throw new MediaDownloadError('Postern could not sign in to the carrier', false);
      }
    };
    try {
      return await this.downloader.download(url, {
        maxBytes: MAX_FILE_BYTES,
        timeoutMs: downloadTimeoutMs(fetch),
        headersFor,
      });
    } catch (error) {
      // A tenant that only shares the carrier, or borrows a number from it, must not learn its host.
      if (error instanceof MediaHostError && carrier?.tenantId !== fetch.tenantId)
        return new MediaDownloadError('Its server cannot be reached', error.isPermanent);
      if (error instanceof MediaDownloadError) return error;
      throw error;
    }
  }

  /** It goes by the rows as they are now, since the message may have been redacted, or another worker been faster. */
  private async settle(tx: Tx, leased: MediaFetch, results: Results): Promise<void> {
    const message = await this.files.lockMessage(tx, leased);
    const fetch = await this.fetches.lock(tx, leased.messageId);
    if (!message || !fetch) return this.fetches.delete(tx, leased.messageId);

    const { retryInMs, mayHold } = stepAfterFailure(fetch.attempts + 1, Date.now() - message.at.getTime());
    const media =
      message.media && (await this.store(tx, fetch, message.media, results, retryInMs !== undefined));
    const isRetried = retryInMs !== undefined && media?.some(({ status }) => status === 'pending') === true;
    const isAnnounced = fetch.isAnnounced || !(isRetried && mayHold);
    if (isRetried) await this.fetches.scheduleRetry(tx, fetch.messageId, isAnnounced, retryInMs);
    else await this.fetches.delete(tx, fetch.messageId);

    if (isAnnounced && !fetch.isAnnounced) {
      // An event is not sent again, so it also names the files that may yet come.
      const listed = toMediaDtos({ id: message.id, media }, ['stored', 'pending'], this.settings.publicUrl);
      await this.lifecycle.announce(tx, { ...message, media: listed });
    }
  }

  /** Stores the files that have come, notes on the timeline why others have not, and returns the new list. */
  private async store(
    tx: Tx,
    fetch: MediaFetch,
    before: readonly MediaItem[],
    results: Results,
    mayRetry: boolean,
  ): Promise<MediaItem[]> {
    const items = [...before];
    const entries: StoredTimelineEntry[] = [];
    const note = (index: number, what: string): number =>
      entries.push({ at: Date.now(), type: 'media', detail: `File ${index + 1} ${what}` });

    for (const [index, item] of before.entries()) {
      const result = results[index];
      if (!result || item.status !== 'pending') continue;
      if (!(result instanceof MediaDownloadError)) {
        await this.files.insert(tx, fetch, index, result.bytes);
        items[index] = {
          status: 'stored',
          contentType: contentTypeOf(result, item),
          size: result.bytes.length,
        };
        if (fetch.attempts > 0) note(index, `was fetched at attempt ${fetch.attempts + 1}`);
      } else if (result.isPermanent || !mayRetry) {
        items[index] = { ...item, status: 'failed' };
        note(index, `was not kept. ${result.message}`);
      } else if (fetch.attempts === 0) note(index, `is tried again. ${result.message}`);
    }
    await this.files.saveItems(tx, fetch, items, entries);
    return items;
  }
}

/** A storage service often knows less of a file than the carrier does. */
function contentTypeOf({ contentType }: DownloadedMedia, declared: MediaItem): string {
  return contentType === undefined || contentType.endsWith('/octet-stream')
    ? declared.contentType
    : contentType;
}

function unlessAborted<Result>(work: Promise<Result>, signal: AbortSignal): Promise<Result | undefined> {
  return new Promise((resolve, reject) => {
    const giveUp = (): void => resolve(undefined);
    if (signal.aborted) giveUp();
    signal.addEventListener('abort', giveUp);
    work.then(resolve, reject).finally(() => signal.removeEventListener('abort', giveUp));
  });
}
