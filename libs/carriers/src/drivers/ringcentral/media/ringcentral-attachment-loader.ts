import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { MINUTE, SECOND } from '#platform';
import type { OutboundMessage } from '../../../carrier-driver.js';
import { MediaDownloader } from '../../../media/media-downloader.js';
import { type Attachments, fetchAttachments } from './fetch-attachments.js';

/** How long the carrier's other messages wait for a download. It is less than the usual gap between two sends. */
const IN_LINE_MS = SECOND;
const STILL_LOADING = { kind: 'deferred', waitMs: SECOND } as const;
/** The usual gap between two sends, at 40 a minute. */
const SEND_GAP_MS = 1.5 * SECOND;
/** A download outlasts a pause for the rate limit. After that its message was canceled, or sent by another worker. */
const KEEP_MS = 2 * MINUTE;
/** A batch's messages share a failure only briefly, because the host may be back soon. */
const KEEP_FAILURE_MS = 5 * SECOND;
/** How many uncollected downloads one tenant may have, in all and from one host. */
const MAX_PER_TENANT = 10;
const MAX_PER_HOST = 5;
/** Beyond this, the oldest files are dropped, and their messages fetch them again. */
const MAX_KEPT_BYTES = 32 * 1024 * 1024;

interface Download {
  readonly tenantId: string;
  readonly hosts: readonly string[];
  /** How many messages have been deferred for want of its room. */
  turnedAway: number;
  isCollected: boolean;
  result?: Attachments;
  expiry?: NodeJS.Timeout;
}

/**
 * Gets the files of an MMS without holding up the carrier, which sends one message at a time. A download that is not
 * done in a moment goes on in the background. Its message is deferred, so that others pass it, and collects the files
 * when it is offered again. Nothing depends on this memory: a worker that lacks a download starts its own.
 *
 * The messages of a batch share one download. Other messages never do, since one URL may serve a new picture each time.
 */
@Injectable()
export class RingCentralAttachmentLoader {
  /** By the id of the batch, or else of the message. The oldest comes first. */
  private readonly downloads = new Map<string, Download>();

  constructor(private readonly downloader: MediaDownloader) {}

  async load({ messageId, tenantId, batchId, mediaUrls }: OutboundMessage): Promise<Attachments> {
    if (!mediaUrls) return [];
    const key = batchId ?? messageId;
    let download = this.downloads.get(key);
    if (!download) {
      const hosts = mediaUrls.map((url) => new URL(url).host);
      const ofTenant = [...this.downloads.values()].filter(
        (other) => other.tenantId === tenantId && !other.isCollected,
      );
      const ofHosts = ofTenant.filter((other) => other.hosts.some((host) => hosts.includes(host)));
      const inTheWay = ofHosts.at(-MAX_PER_HOST) ?? ofTenant.at(-MAX_PER_TENANT);
      // A deferred message goes to the back of the queue. If a backlog all came due again at once, the messages whose files
      // are ready would wait behind it each time, so it is spread over the time that sending it takes anyway.
      if (inTheWay) return { kind: 'deferred', waitMs: ++inTheWay.turnedAway * SEND_GAP_MS };
      download = { tenantId, hosts, turnedAway: 0, isCollected: false };
      const finished = this.start(key, mediaUrls, download);
      // A host that is being slow with another message is not waited for again.
      if (ofHosts.every(({ result }) => result)) await Promise.race([finished, sleep(IN_LINE_MS)]);
    }
    const { result } = download;
    if (!result) return STILL_LOADING;
    if (!batchId) this.forget(key);
    else if (!download.isCollected && !Array.isArray(result)) this.keep(key, download, KEEP_FAILURE_MS);
    download.isCollected = true;
    return result;
  }

  private async start(key: string, urls: readonly string[], download: Download): Promise<void> {
    this.downloads.set(key, download);
    download.result = await fetchAttachments(this.downloader, download.tenantId, urls);
    this.keep(key, download, KEEP_MS);
    let keptBytes = 0;
    for (const [otherKey, { result }] of [...this.downloads].reverse()) {
      if (!Array.isArray(result)) continue;
      keptBytes += result.reduce((sum, { size }) => sum + size, 0);
      if (keptBytes > MAX_KEPT_BYTES) this.forget(otherKey);
    }
  }

  private keep(key: string, download: Download, keepMs: number): void {
    clearTimeout(download.expiry);
    download.expiry = setTimeout(() => this.forget(key), keepMs).unref();
  }

  private forget(key: string): void {
    clearTimeout(this.downloads.get(key)?.expiry);
    this.downloads.delete(key);
  }
}
