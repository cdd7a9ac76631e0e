import { Injectable } from '@nestjs/common';
import {
  CarrierDriverRegistry,
  type DecryptedCarrier,
  type DownloadedMedia,
  MediaDownloader,
  MediaDownloadError,
  MediaHostError,
} from '#carriers';
import { DatabaseService, type Tx, VaultService } from '#platform';
import type { StoredTimelineEntry } from '../timeline.js';
import { MediaAnnouncer } from './media-announcer.js';
import { DOWNLOAD_TIMEOUT_MS, retryPauseMs } from './media-fetch-schedule.js';
import type { MediaFetch } from './media-fetch.entity.js';
import { MediaFetchesRepository } from './media-fetches.repository.js';
import { MediaFilesRepository } from './media-files.repository.js';
import { MAX_FILE_BYTES, MAX_FILES, type MediaItem } from './media-item.js';

/** Why each of a message's files is still missing, in their order. One that was stored or not tried has no failure. */
type Failures = readonly (MediaDownloadError | undefined)[];

/**
 * Makes one attempt to fetch the missing files of an inbound MMS. The text has long been stored, and its STOP obeyed.
 * Nothing is locked while the files are downloaded, and each is stored as it comes. Every write goes by the rows as they
 * are by then, since the message may have been redacted, or another worker been faster.
 */
@Injectable()
export class MediaFetcher {
  constructor(
    private readonly database: DatabaseService,
    private readonly fetches: MediaFetchesRepository,
    private readonly files: MediaFilesRepository,
    private readonly downloader: MediaDownloader,
    private readonly drivers: CarrierDriverRegistry,
    private readonly announcer: MediaAnnouncer,
    private readonly vault: VaultService,
  ) {}

  /** A worker that is stopping does not wait for the downloads. The lease then expires, and another worker tries. */
  async attempt(fetch: MediaFetch, stop: AbortSignal): Promise<void> {
    const failures = await unlessAborted(this.fetchMissing(fetch), stop);
    if (failures) await this.database.transaction((tx) => this.settle(tx, fetch, failures));
  }

  private async fetchMissing(fetch: MediaFetch): Promise<Failures> {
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
        return this.fetchFile(fetch, index, url, carrier);
      }),
    );
  }

  private async fetchFile(
    fetch: MediaFetch,
    index: number,
    url: string,
    carrier: DecryptedCarrier | undefined,
  ): Promise<MediaDownloadError | undefined> {
    // A driver may have to sign in first. Its error can name the account, which only the carrier's tenant may learn.
    const headersFor = async (hop: URL): Promise<Record<string, string>> => {
      try {
        return (carrier && (await this.drivers.driverOf(carrier.type).mediaHeaders?.(carrier, hop))) ?? {};
      } catch (error) {
        if (error instanceof MediaDownloadError) throw error;
        throw new MediaDownloadError('Postern could not sign in to the carrier', false);
      }
    };
    const options = {
      tenantId: fetch.tenantId,
      maxBytes: MAX_FILE_BYTES,
      timeoutMs: DOWNLOAD_TIMEOUT_MS,
      headersFor,
    };
    try {
      await this.downloader.download(url, options, (file) =>
        this.database.transaction((tx) => this.store(tx, fetch, index, file)),
      );
      return undefined;
    } catch (error) {
      // A tenant that only shares the carrier, or borrows a number from it, must not learn its host.
      if (error instanceof MediaHostError && carrier?.tenantId !== fetch.tenantId)
        return new MediaDownloadError('Its server cannot be reached', error.isPermanent);
      if (error instanceof MediaDownloadError) return error;
      throw error;
    }
  }

  private async store(tx: Tx, fetch: MediaFetch, index: number, file: DownloadedMedia): Promise<void> {
    const items = [...((await this.files.lockMessage(tx, fetch))?.media ?? [])];
    const item = items[index];
    if (item?.status !== 'pending') return;
    await this.files.insert(tx, fetch, index, file.bytes);
    items[index] = { status: 'stored', contentType: contentTypeOf(file, item), size: file.bytes.length };
    const entries =
      fetch.attempts > 0 ? [entryFor(index, `was fetched at attempt ${fetch.attempts + 1}`)] : [];
    await this.files.saveItems(tx, fetch, items, entries);
  }

  /** Notes on the timeline why files have not come. Then it sets the next attempt, or else announces the message. */
  private async settle(tx: Tx, leased: MediaFetch, failures: Failures): Promise<void> {
    const message = await this.files.lockMessage(tx, leased);
    const fetch = await this.fetches.lock(tx, leased.messageId);
    if (!message || !fetch) return this.fetches.delete(tx, leased.messageId);

    const pauseMs = retryPauseMs(fetch.attempts + 1, Date.now() - message.at.getTime());
    const entries: StoredTimelineEntry[] = [];
    const media = (message.media ?? []).map((item, index): MediaItem => {
      const failure = failures[index];
      if (!failure || item.status !== 'pending') return item;
      if (failure.isPermanent || pauseMs === undefined) {
        entries.push(entryFor(index, `was not kept. ${failure.message}`));
        return { ...item, status: 'failed' };
      }
      if (fetch.attempts === 0) entries.push(entryFor(index, `is tried again. ${failure.message}`));
      return item;
    });
    if (entries.length > 0) await this.files.saveItems(tx, fetch, media, entries);

    if (pauseMs !== undefined && media.some(({ status }) => status === 'pending'))
      return this.fetches.scheduleRetry(tx, fetch.messageId, pauseMs);
    await this.fetches.delete(tx, fetch.messageId);
    if (!fetch.isAnnounced) await this.announcer.announce(tx, { ...message, media });
  }
}

function entryFor(index: number, what: string): StoredTimelineEntry {
  return { at: Date.now(), type: 'media', detail: `File ${index + 1} ${what}` };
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
