import { Injectable } from '@nestjs/common';
import { DAY, ExtensionRegistry, SECOND } from '#platform';
import type { DecryptedCarrier } from '../../../carrier-driver.js';
import { CARRIER_EVENTS, type CarrierEvents, inboundParties } from '../../../carrier-events.js';
import { jsonOf, objectOf, textOf } from '../../../http-replies.js';
import { TwilioApiClient } from '../twilio-api-client.js';
import type { TwilioConfig } from '../twilio-config.js';
import { faultOf, receiptOf } from '../twilio-outcomes.js';

/** The list is searched by when a text was sent, and its status can change for this long after that. */
const STATUS_LOOK_BACK_MS = 3 * DAY;
const DEEP = { pageSize: 1000, pagesForStatuses: 50 };
const SHALLOW = { pageSize: 200, pagesForStatuses: 1 };

/** Carriers that sign in to one account, oldest first. */
export type TwilioAccount = readonly [DecryptedCarrier<TwilioConfig>, ...DecryptedCarrier<TwilioConfig>[]];

/** One that does not still owns its numbers, whose texts then go to no other. */
export const catchesUp = ({ isActive, config }: DecryptedCarrier<TwilioConfig>): boolean =>
  isActive && config.catchUp !== false;

type Listed = Record<string, unknown>;

const timeOf = (message: Listed): number => Date.parse(String(message.date_sent ?? message.date_created));
const isInbound = ({ direction }: Listed): boolean => direction === 'inbound';

/** Reads an account's message list, newest first, and stores what no callback has told us. */
@Injectable()
export class TwilioMessageListReader {
  constructor(
    private readonly api: TwilioApiClient,
    private readonly extensions: ExtensionRegistry,
  ) {}

  /** It reads every page back to `since`, for inbound texts. Beyond that, a deep read goes further for old statuses. */
  async read(account: TwilioAccount, since: number, isDeep: boolean, stop: AbortSignal): Promise<void> {
    const [{ config, createdAt }] = account;
    const { pageSize, pagesForStatuses } = isDeep ? DEEP : SHALLOW;
    const earliest = Math.min(since, Math.max(since - STATUS_LOOK_BACK_MS, createdAt.getTime() - SECOND));
    const filter = {
      'DateSent>': new Date(earliest).toISOString().replace(/\.\d+/, ''),
      PageSize: String(pageSize),
    };
    const inbound: Listed[] = [];
    let query: string | undefined = new URLSearchParams(filter).toString();
    for (let pagesBeyond = 0; query !== undefined && pagesBeyond < pagesForStatuses;) {
      stop.throwIfAborted();
      const page = await this.page(config, query);
      await this.storeStatuses(account, page.messages);
      inbound.push(...page.messages.filter((message) => isInbound(message) && timeOf(message) >= since));
      if (page.messages.length === 0 || page.messages.some((message) => timeOf(message) < since))
        pagesBeyond++;
      query = page.nextQuery;
    }
    await this.storeInbound(account, inbound.reverse());
  }

  private get events(): CarrierEvents {
    return this.extensions.one(CARRIER_EVENTS);
  }

  /** Only the query of the next page's address is used, so that the token goes to no other place. */
  private async page(
    config: TwilioConfig,
    query: string,
  ): Promise<{ messages: Listed[]; nextQuery?: string }> {
    const reply = await this.api.call(config, `/Messages.json?${query}`);
    if (reply.status !== 200) throw new Error(faultOf(reply).error);
    const { messages, next_page_uri: next } = jsonOf(reply);
    if (!Array.isArray(messages)) throw new Error('Twilio answered with no list of messages');
    return { messages: messages.map(objectOf), nextQuery: textOf(next)?.split('?')[1] };
  }

  private async storeStatuses(account: TwilioAccount, messages: readonly Listed[]): Promise<void> {
    const receipts = messages.flatMap((message) => {
      const [sid, status, code] = [message.sid, message.status, message.error_code].map(textOf);
      return sid && status && !isInbound(message) ? { ...receiptOf(sid, status, code), isPolled: true } : [];
    });
    const final = receipts.filter(({ status }) => status !== 'sent');
    await Promise.all(
      account
        .filter(catchesUp)
        .flatMap(({ id }) => final.map((receipt) => this.events.onReceipt(id, receipt))),
    );
  }

  /** Oldest first and one by one, so that a STOP and a later START keep their order. */
  private async storeInbound(account: TwilioAccount, messages: readonly Listed[]): Promise<void> {
    if (messages.length === 0) return;
    const sids = messages.flatMap(({ sid }) => textOf(sid) ?? []);
    const stored = await this.events.storedInbound(
      account.map(({ id }) => id),
      sids,
    );
    for (const message of messages) {
      const [ref, from, to] = [message.sid, message.from, message.to].map(textOf);
      // Other channels of the account have addresses such as `whatsapp:+1555...`.
      if (!ref || !from || !to || stored.has(ref) || to.includes(':') || message.status === 'receiving')
        continue;
      const parties = inboundParties(account[0], { value: from }, { value: to });
      const carrier =
        account.find(({ numbers }) => numbers.includes(parties.to)) ??
        account.find((each) => each.numbers.length === 0 && catchesUp(each));
      const receivedAt = new Date(timeOf(message));
      // What came before the carrier existed is none of the gateway's business. Twilio's times are in whole seconds.
      if (!carrier || !catchesUp(carrier) || receivedAt.getTime() + SECOND <= carrier.createdAt.getTime())
        continue;
      await this.events.onInbound(carrier.id, {
        ref,
        ...parties,
        body: textOf(message.body) ?? '',
        receivedAt,
      });
    }
  }
}
