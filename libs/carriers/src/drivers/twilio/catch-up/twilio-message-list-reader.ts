import { Injectable } from '@nestjs/common';
import { DAY, ExtensionRegistry, SECOND } from '#platform';
import type { DecryptedCarrier } from '../../../carrier-driver.js';
import { CARRIER_EVENTS, type CarrierEvents, inboundParties } from '../../../carrier-events.js';
import { jsonOf, objectOf, stringOf } from '../../../http-helpers/http-replies.js';
import { TwilioApiClient } from '../twilio-api-client.js';
import type { TwilioConfig } from '../twilio-config.js';
import { faultOf, receiptOf } from '../twilio-outcomes.js';
import { TwilioMediaLister } from './twilio-media-lister.js';

/** Twilio filters the list by when a message was sent, and a message's status can change for this long after that. */
const STATUS_LOOK_BACK_MS = 3 * DAY;
/** `pagesForStatuses` is how many pages a read takes once it has reached messages that an earlier read has seen. */
const DEEP = { pageSize: 1000, pagesForStatuses: 50 };
const SHALLOW = { pageSize: 200, pagesForStatuses: 1 };

/** The carriers that sign in to one Twilio account, oldest first. */
export type TwilioAccount = readonly [DecryptedCarrier<TwilioConfig>, ...DecryptedCarrier<TwilioConfig>[]];

/** A carrier with catch-up off still owns its numbers: their missed messages are not given to another carrier. */
export const isCatchUpEnabled = ({ isActive, config }: DecryptedCarrier<TwilioConfig>): boolean =>
  isActive && config.catchUp !== false;

/** One entry of Twilio's message list, whose fields have not been checked. */
type ListedMessage = Record<string, unknown>;

const timeOf = (message: ListedMessage): number =>
  Date.parse(String(message.date_sent ?? message.date_created));
const isInbound = ({ direction }: ListedMessage): boolean => direction === 'inbound';

/** Reads an account's message list, newest first, and stores the statuses and inbound messages that we lack. */
@Injectable()
export class TwilioMessageListReader {
  constructor(
    private readonly api: TwilioApiClient,
    private readonly extensions: ExtensionRegistry,
    private readonly mediaLister: TwilioMediaLister,
  ) {}

  /**
   * Reads every page back to `since`, for inbound messages. A deep read goes on, for the statuses of older ones. It
   * resolves with false if an MMS still waits for the list of its files, so that the same time must be read again.
   */
  async read(account: TwilioAccount, since: number, isDeep: boolean, stop: AbortSignal): Promise<boolean> {
    const [{ config, createdAt }] = account;
    const { pageSize, pagesForStatuses } = isDeep ? DEEP : SHALLOW;
    const earliest = Math.min(since, Math.max(since - STATUS_LOOK_BACK_MS, createdAt.getTime() - SECOND));
    const filter = {
      'DateSent>': new Date(earliest).toISOString().replace(/\.\d+/, ''),
      PageSize: String(pageSize),
    };
    const inbound: ListedMessage[] = [];
    let query: string | undefined = new URLSearchParams(filter).toString();
    for (let pagesBeyond = 0; query !== undefined && pagesBeyond < pagesForStatuses;) {
      stop.throwIfAborted();
      const page = await this.fetchPage(config, query);
      await this.storeStatuses(account, page.messages);
      inbound.push(...page.messages.filter((message) => isInbound(message) && timeOf(message) >= since));
      if (page.messages.length === 0 || page.messages.some((message) => timeOf(message) < since))
        pagesBeyond++;
      query = page.nextQuery;
    }
    return this.storeInbound(account, inbound.reverse());
  }

  private get events(): CarrierEvents {
    return this.extensions.one(CARRIER_EVENTS);
  }

  /** Keeps only the query of the next page's URL, so that a reply cannot make us send the auth token elsewhere. */
  private async fetchPage(
    config: TwilioConfig,
    query: string,
  ): Promise<{ messages: ListedMessage[]; nextQuery?: string }> {
    const reply = await this.api.call(config, `/Messages.json?${query}`);
    if (reply.status !== 200) throw new Error(faultOf(reply).error);
    const { messages, next_page_uri: next } = jsonOf(reply);
    if (!Array.isArray(messages)) throw new Error('Twilio answered with no list of messages');
    return { messages: messages.map(objectOf), nextQuery: stringOf(next)?.split('?')[1] };
  }

  private async storeStatuses(account: TwilioAccount, messages: readonly ListedMessage[]): Promise<void> {
    const receipts = messages.flatMap((message) => {
      const [sid, status, code] = [message.sid, message.status, message.error_code].map(stringOf);
      return sid && status && !isInbound(message) ? { ...receiptOf(sid, status, code), isPolled: true } : [];
    });
    const final = receipts.filter(({ status }) => status !== 'sent');
    await Promise.all(
      account
        .filter(isCatchUpEnabled)
        .flatMap(({ id }) => final.map((receipt) => this.events.onReceipt(id, receipt))),
    );
  }

  /** Stores the messages, which come oldest first, one by one, so that a STOP and a later START keep their order. */
  private async storeInbound(account: TwilioAccount, messages: readonly ListedMessage[]): Promise<boolean> {
    if (messages.length === 0) return true;
    const sids = messages.flatMap(({ sid }) => stringOf(sid) ?? []);
    const stored = await this.events.findStoredInboundRefs(
      account.map(({ id }) => id),
      sids,
    );
    let isComplete = true;
    for (const message of messages) {
      const [ref, from, to] = [message.sid, message.from, message.to].map(stringOf);
      // An address with a colon, such as `whatsapp:+1555...`, belongs to a channel other than SMS.
      if (!ref || !from || !to || stored.has(ref) || to.includes(':') || message.status === 'receiving')
        continue;
      const parties = inboundParties(account[0], { value: from }, { value: to });
      const carrier =
        account.find(({ numbers }) => numbers.includes(parties.to)) ??
        account.find((each) => each.numbers.length === 0 && isCatchUpEnabled(each));
      const receivedAt = new Date(timeOf(message));
      // Messages from before the carrier was added are not ours to store. Twilio's times are in whole seconds.
      if (
        !carrier ||
        !isCatchUpEnabled(carrier) ||
        receivedAt.getTime() + SECOND <= carrier.createdAt.getTime()
      )
        continue;
      const fileCount = Number(message.num_media);
      const media =
        fileCount > 0 ? await this.mediaLister.list(carrier.config, { sid: ref, fileCount, receivedAt }) : [];
      const body = stringOf(message.body) ?? '';
      if (media) await this.events.onInbound(carrier.id, { ref, ...parties, body, media, receivedAt });
      else isComplete = false;
    }
    return isComplete;
  }
}
