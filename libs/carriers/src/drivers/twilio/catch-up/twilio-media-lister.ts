import { Injectable, Logger } from '@nestjs/common';
import { HOUR, MINUTE, OutboundHttpError } from '#platform';
import type { InboundMediaSource } from '../../../carrier-events.js';
import { jsonOf, objectOf, stringOf } from '../../../http-helpers/http-replies.js';
import { TwilioApiClient } from '../twilio-api-client.js';
import { accountUrlOf, type TwilioConfig } from '../twilio-config.js';

/** Twilio may list a message before its files. Those still missing after this long have been deleted. */
const LONGEST_LAG_MS = MINUTE;
/** How long the text of an MMS waits while Twilio fails to list its files. */
const PATIENCE_MS = 5 * MINUTE;

export interface ListedMms {
  readonly sid: string;
  readonly fileCount: number;
  readonly receivedAt: Date;
}

/** Finds the files of an inbound MMS whose callback was missed. Twilio's message list gives only their number. */
@Injectable()
export class TwilioMediaLister {
  private readonly logger = new Logger(TwilioMediaLister.name);
  /** When the listing of a message's files first failed, by the message's SID. */
  private readonly failingSince = new Map<string, number>();

  constructor(private readonly api: TwilioApiClient) {}

  /** Returns undefined if it is worth asking again later. In the end it gives up, so that the text is not lost too. */
  async list(
    config: TwilioConfig,
    { sid, fileCount, receivedAt }: ListedMms,
  ): Promise<InboundMediaSource[] | undefined> {
    const media = await this.fetchList(config, `/Messages/${encodeURIComponent(sid)}/Media`);
    if (media && media.length >= fileCount) return media;
    const givesUpAt = media ? receivedAt.getTime() + LONGEST_LAG_MS : this.noteFailure(sid) + PATIENCE_MS;
    if (Date.now() < givesUpAt) return undefined;
    this.logger.warn(`Twilio lists ${media?.length ?? 0} of the ${fileCount} files of ${sid}`);
    return media ?? [];
  }

  private async fetchList(config: TwilioConfig, path: string): Promise<InboundMediaSource[] | undefined> {
    const reply = await this.api.call(config, `${path}.json`).catch((error: unknown) => {
      if (!(error instanceof OutboundHttpError)) throw error;
    });
    if (reply?.status === 404) return [];
    const list = reply?.status === 200 && jsonOf(reply).media_list;
    if (!Array.isArray(list)) return undefined;
    return list.map(objectOf).map(({ sid, content_type: type }) => ({
      url: `${accountUrlOf(config)}${path}/${encodeURIComponent(String(sid))}`,
      contentType: stringOf(type),
    }));
  }

  /** Returns the time of the message's first failure, and forgets those of messages that have long been stored. */
  private noteFailure(sid: string): number {
    for (const [other, at] of this.failingSince) if (at < Date.now() - HOUR) this.failingSince.delete(other);
    const since = this.failingSince.get(sid) ?? Date.now();
    this.failingSince.set(sid, since);
    return since;
  }
}
