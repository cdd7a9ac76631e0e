import { Injectable } from '@nestjs/common';
import { NumberOwnerResolver } from '#carriers';
import { intentOf, type OptOutIntent } from '#keywords';
import type { MessageEvent, MessageObserver } from '#messages';
import { isE164, handsetOf } from '#phone';
import type { Tx } from '#platform';
import type { OptOutRequest } from './opt-out-request.js';
import { OptOutRequestsService } from './opt-out-requests.service.js';
import { OptOutsRepository } from './opt-outs.repository.js';

/** An event that bears on opt-outs. `phoneNumber` is the person, and `sender` is our number. */
interface OptOutSignal {
  readonly intent: OptOutIntent;
  readonly event: MessageEvent;
  readonly phoneNumber: string;
  readonly sender: string;
}

/**
 * Keeps the opt-out lists up to date from message events: an inbound STOP or START, or a carrier's refusal of
 * a message because its recipient has opted out. An inbound message that only might be a STOP changes no
 * list, and is flagged for a person to review. It runs in the transaction that stores the events.
 */
@Injectable()
export class OptOutObserver implements MessageObserver {
  constructor(
    private readonly optOutsRepository: OptOutsRepository,
    private readonly requests: OptOutRequestsService,
    private readonly numberOwners: NumberOwnerResolver,
  ) {}

  async onEvents(tx: Tx, events: readonly MessageEvent[]): Promise<void> {
    const signals = events.flatMap((event) => toSignal(event) ?? []);
    const withIntent = (intent: OptOutIntent): OptOutSignal[] =>
      signals.filter((signal) => signal.intent === intent);
    const [doubtful, starts, stops] = [withIntent('doubtful'), withIntent('start'), withIntent('stop')];
    if (doubtful.length > 0) {
      const messageIds = doubtful.map(({ event }) => event.id);
      await this.optOutsRepository.flagPossibleOptOuts(tx, messageIds);
    }
    if (starts.length + stops.length === 0) return;

    const phoneNumbers = [...starts, ...stops].map(({ phoneNumber }) => phoneNumber);
    await this.optOutsRepository.lockNumbers(tx, phoneNumbers);
    // Messages that arrive together have no reliable order. STOPs are applied last, so that a STOP wins.
    for (const signal of starts) await this.requests.applyStart(tx, await this.toRequest(tx, signal));
    for (const signal of stops) {
      const { id: messageId, status } = signal.event;
      await this.requests.applyStop(tx, await this.toRequest(tx, signal), {
        source: status === 'received' ? 'keyword' : 'carrier',
        messageId,
      });
    }
  }

  onLateOptOuts(tx: Tx, messages: readonly MessageEvent[]): Promise<void> {
    return this.onEvents(tx, messages);
  }

  private async toRequest(tx: Tx, { event, phoneNumber, sender }: OptOutSignal): Promise<OptOutRequest> {
    const { tenantId: heardBy, receivedAt, playedBy } = event;
    const ownerIds = await this.findOwnerIds(tx, event, sender);
    return { phoneNumber, sender, heardBy, ownerIds, receivedAt, isPlayed: playedBy !== undefined };
  }

  private async findOwnerIds(
    tx: Tx,
    { carrierId, playedBy }: MessageEvent,
    sender: string,
  ): Promise<string[]> {
    if (carrierId === null) return [];
    return playedBy === undefined
      ? this.numberOwners.findOwnerIds(tx, carrierId, sender)
      : this.numberOwners.findOwnerIdsForSimulation(tx, carrierId, sender);
  }
}

function toSignal(event: MessageEvent): OptOutSignal | undefined {
  const { from, to, body, optedOut } = event;
  if (body === undefined)
    return optedOut ? { intent: 'stop', event, phoneNumber: handsetOf(to), sender: from } : undefined;
  const intent = optedOut ? 'stop' : intentOf(body);
  if (!intent || (intent === 'start' && !isE164(from))) return undefined;
  // A number whose country is unknown cannot be put on the list, so a person must review its STOP.
  return { intent: isE164(from) ? intent : 'doubtful', event, phoneNumber: handsetOf(from), sender: to };
}
