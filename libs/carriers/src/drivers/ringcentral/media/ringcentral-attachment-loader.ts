import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { MINUTE, SECOND } from '#platform';
import type { OutboundMessage } from '../../../carrier-driver.js';
import { MediaDownloader } from '../../../media/media-downloader.js';
import { type Attachments, fetchAttachments } from './fetch-attachments.js';

/** How long the carrier's other messages wait for a download. It is less than the usual gap between two sends. */
const IN_LINE_MS = SECOND;
const STILL_LOADING = { kind: 'deferred', waitMs: SECOND } as const;
const NO_ROOM = { kind: 'deferred', waitMs: 5 * SECOND } as const;
/** A download outlasts a pause for the rate limit. After that its message was canceled, or sent by another worker. */
const KEEP_MS = 2 * MINUTE;
/** These bound the memory that one carrier's downloads take, and the share of it that one slow host can fill. */
const MAX_PER_CARRIER = 20;
const MAX_PER_HOST = 5;

interface Download {
  readonly carrierId: string;
  readonly hosts: readonly string[];
  result?: Attachments;
  expiry?: NodeJS.Timeout;
}

/**
 * Gets the files of an MMS without holding up the carrier, which sends one message at a time. A download that is not
 * done in a moment goes on in the background. Its message is deferred, so that others pass it, and collects the files
 * when it is offered again. Nothing depends on this memory: a worker that lacks a download starts its own.
 */
@Injectable()
export class RingCentralAttachmentLoader {
  /** By the id of the message. */
  private readonly downloads = new Map<string, Download>();

  constructor(private readonly downloader: MediaDownloader) {}

  async load(carrierId: string, { messageId, mediaUrls }: OutboundMessage): Promise<Attachments> {
    if (!mediaUrls) return [];
    if (!this.downloads.has(messageId)) {
      const hosts = mediaUrls.map((url) => new URL(url).host);
      const ofCarrier = [...this.downloads.values()].filter((other) => other.carrierId === carrierId);
      const ofHosts = ofCarrier.filter((other) => other.hosts.some((host) => hosts.includes(host)));
      if (ofCarrier.length >= MAX_PER_CARRIER || ofHosts.length >= MAX_PER_HOST) return NO_ROOM;
      const finished = this.start(messageId, mediaUrls, { carrierId, hosts });
      // A host that is being slow with another message is not waited for again.
      if (ofHosts.every(({ result }) => result)) await Promise.race([finished, sleep(IN_LINE_MS)]);
    }
    const { result, expiry } = this.downloads.get(messageId) ?? {};
    if (!result) return STILL_LOADING;
    clearTimeout(expiry);
    this.downloads.delete(messageId);
    return result;
  }

  private async start(messageId: string, urls: readonly string[], download: Download): Promise<void> {
    this.downloads.set(messageId, download);
    download.result = await fetchAttachments(this.downloader, urls);
    download.expiry = setTimeout(() => this.downloads.delete(messageId), KEEP_MS).unref();
  }
}
