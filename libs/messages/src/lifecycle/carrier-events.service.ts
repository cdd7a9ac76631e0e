import { Injectable } from '@nestjs/common';
import { type CarrierEvents, type DeliveryReceipt, type InboundMessage, RoutingService } from '#carriers';
import { Batcher, DatabaseService, NotFoundError, toStorable, type Tx } from '#platform';
import { measureText } from '#smpp';
import { type InsertResult, MessageIdAllocator } from '../ids/message-id-allocator.js';
import { MediaFetchEnqueuer, toPendingItems } from '../media/media-fetch-enqueuer.js';
import { InboundMessagesRepository, type InboundRow } from './inbound-messages.repository.js';
import { LateOptOutsRepository } from './late-opt-outs.repository.js';
import type { MessageEvent } from './message-event.js';
import { MessageLifecycleService } from './message-lifecycle.service.js';
import { SendResultWriter } from './send-result-writer.js';
import { withoutCodes } from './without-codes.js';

/** An inbound message with the tenant that holds the number that it was sent to. */
type OwnedMessage = InboundMessage & { readonly tenantId: string };

/** Cuts and cleans what a carrier wrote, which may be too long for an index, or hold characters that PostgreSQL refuses. */
const sanitize = (text: string): string => toStorable(text.slice(0, 200));

/**
 * Stores what the carriers' drivers report: delivery receipts and inbound (MO) messages. Concurrent reports of one
 * carrier share a transaction. Each call resolves after the commit, and only then does the driver acknowledge it.
 */
@Injectable()
export class CarrierEventsService implements CarrierEvents {
  private readonly inboundBatcher = new Batcher<InboundMessage, string>((messages, carrierId) =>
    this.storeInbound(carrierId, messages),
  );

  constructor(
    private readonly database: DatabaseService,
    private readonly routing: RoutingService,
    private readonly inboundMessages: InboundMessagesRepository,
    private readonly lateOptOuts: LateOptOutsRepository,
    private readonly idAllocator: MessageIdAllocator,
    private readonly lifecycle: MessageLifecycleService,
    private readonly resultWriter: SendResultWriter,
    private readonly mediaFetches: MediaFetchEnqueuer,
  ) {}

  async onReceipt(carrierId: string, reported: DeliveryReceipt): Promise<boolean> {
    const receipt = withoutCodes(reported);
    const { ref, error, code } = receipt;
    const storable = { ref: sanitize(ref), error: error && sanitize(error), code: code && sanitize(code) };
    const isUnchanged = storable.ref === ref && storable.error === error && storable.code === code;
    const stored = isUnchanged ? receipt : { ...receipt, ...storable };
    const wasAwaited = await this.resultWriter.storeReceipt(carrierId, stored);
    if (stored.optedOut && stored.messageId) await this.storeLateOptOut(carrierId, stored.messageId, stored);
    return wasAwaited;
  }

  onInbound(carrierId: string, { ref, from, to, body, ...rest }: InboundMessage): Promise<string> {
    return this.inboundBatcher.add(
      { ...rest, ref: sanitize(ref), from: sanitize(from), to: sanitize(to), body: toStorable(body) },
      carrierId,
    );
  }

  async findStoredInboundRefs(carrierIds: readonly string[], refs: readonly string[]): Promise<Set<string>> {
    const stored = await this.inboundMessages.findByRefs(carrierIds, refs.map(sanitize));
    return new Set(stored.map(({ ref }) => ref));
  }

  /** Some carriers report a STOP as one more receipt for the last message, which has been delivered by then. */
  private storeLateOptOut(carrierId: string, messageId: string, receipt: DeliveryReceipt): Promise<void> {
    return this.database.transaction(async (tx) => {
      const events = await this.lateOptOuts.addToTimeline(tx, carrierId, messageId, receipt);
      await this.lifecycle.announceLateOptOuts(tx, events);
    });
  }

  /** Returns the id of each message, which for a repeat is the id that it got the first time. */
  private async storeInbound(
    carrierId: string,
    messages: InboundMessage[],
  ): Promise<(string | NotFoundError)[]> {
    const holders = await this.routing.findReceiverIds(carrierId, messages);
    const owned = messages.flatMap((message, index) => {
      const tenantId = holders[index];
      return tenantId === undefined ? [] : { ...message, tenantId };
    });
    if (owned.length === 0) return messages.map(() => new NotFoundError('Carrier'));
    const ids = await this.database.transaction((tx) => this.insertAndNotify(tx, carrierId, owned));
    return messages.map(({ ref }) => ids.get(ref) ?? new NotFoundError('Message'));
  }

  /** Stores the messages that have not come before, and returns our id for each of the carrier's ids. */
  private async insertAndNotify(
    tx: Tx,
    carrierId: string,
    messages: OwnedMessage[],
  ): Promise<Map<string, string>> {
    const createdAt = await this.inboundMessages.lockCarrier(tx, carrierId);
    const earlier = await this.inboundMessages.findByRefs(
      [carrierId],
      messages.map(({ ref }) => ref),
      tx,
    );
    const ids = new Map(earlier.map(({ ref, id }) => [ref, id]));
    const isNew = ({ ref }: OwnedMessage, index: number): boolean =>
      !ids.has(ref) && messages.findIndex((other) => other.ref === ref) === index;
    const fresh = messages.filter(isNew);
    const rows = fresh.map((message) => toInboundRow(carrierId, message, createdAt));

    const events: MessageEvent[] = [];
    const insert = async (pending: readonly InboundRow[]): Promise<InsertResult> => {
      const stored = await this.inboundMessages.insert(tx, pending);
      events.push(...stored);
      return { ids: stored.map(({ id }) => id), at: createdAt };
    };
    await this.idAllocator.assignAndInsert(rows, insert, tx);
    for (const { id, carrierRef } of events) ids.set(carrierRef ?? '', id);

    const reported = new Map(fresh.map((message) => [ids.get(message.ref), message]));
    const withMedia = events.flatMap((message) => {
      const sources = reported.get(message.id)?.media ?? [];
      return sources.length > 0 ? { message, sources } : [];
    });
    await this.mediaFetches.enqueue(tx, carrierId, withMedia);
    // The observers are called once, after all the rows are in, so that they take their locks in their listed order.
    await this.lifecycle.notifyObservers(
      tx,
      events.map((event) => {
        const { receivedAt, playedBy, optedOut } = reported.get(event.id) ?? {};
        return { ...event, receivedAt, playedBy, optedOut };
      }),
      new Set(withMedia.map(({ message }) => message.id)),
    );
    return ids;
  }
}

function toInboundRow(
  carrierId: string,
  { ref, tenantId, from, to, body, media: sources }: OwnedMessage,
  createdAt: Date,
): InboundRow {
  const media = toPendingItems(sources);

  return {
    id: '',
    createdAt,
    tenantId,
    direction: 'inbound',
    status: 'received',
    from,
    to,
    body,
    media,
    segments: media ? 1 : measureText(body).segments,
    carrierId,
    carrierRef: ref,
  };
}
