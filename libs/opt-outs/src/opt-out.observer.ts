import { Injectable } from '@nestjs/common';
import { Any } from 'typeorm';
import { NumberOwnerResolver } from '#carriers';
import { type OptOutIntent, intentOf } from '#keywords';
import { Message, type MessageEvent, type MessageObserver } from '#messages';
import { handsetOf, isE164 } from '#phone';
import type { Tx } from '#platform';
import { type OptOutRequest, OptOutsRepository } from './opt-outs.repository.js';

interface OptOutSignal {
  readonly intent: OptOutIntent;
  readonly event: MessageEvent;
  readonly phoneNumber: string;
  readonly sender: string;
}

/** Keeps the list from what recipients write and what carriers refuse. */
@Injectable()
export class OptOutObserver implements MessageObserver {
  constructor(
    private readonly optOutsRepository: OptOutsRepository,
    private readonly numberOwners: NumberOwnerResolver,
  ) {}

  async onEvents(tx: Tx, events: readonly MessageEvent[]): Promise<void> {
    const signals = events.flatMap((event) => toSignal(event) ?? []);
    const having = (intent: OptOutIntent): OptOutSignal[] =>
      signals.filter((signal) => signal.intent === intent);
    const [doubts, starts, stops] = [having('doubtful'), having('start'), having('stop')];
    if (doubts.length > 0) {
      await tx.update(Message, { id: Any(doubts.map(({ event }) => event.id)) }, { possibleOptOut: true });
    }
    if (starts.length + stops.length === 0) return;

    await this.optOutsRepository.lockNumbers(
      tx,
      [...starts, ...stops].map(({ phoneNumber }) => phoneNumber),
    );
    // Texts that arrive together have no sure order, so a STOP among them wins.
    for (const signal of starts) await this.optOutsRepository.start(tx, await this.toRequest(tx, signal));
    for (const signal of stops) {
      const { id: messageId, optedOut } = signal.event;
      await this.optOutsRepository.stop(tx, await this.toRequest(tx, signal), {
        source: optedOut ? 'carrier' : 'keyword',
        messageId,
      });
    }
  }

  private async toRequest(tx: Tx, { event, phoneNumber, sender }: OptOutSignal): Promise<OptOutRequest> {
    const ownerIds = event.carrierId === null ? [] : await this.numberOwners.of(tx, event.carrierId, sender);
    return { phoneNumber, sender, heardBy: event.tenantId, ownerIds, saidAt: event.receivedAt };
  }
}

function toSignal(event: MessageEvent): OptOutSignal | undefined {
  const { from, to, body, optedOut } = event;
  if (optedOut) return { intent: 'stop', event, phoneNumber: handsetOf(to), sender: from };
  const intent = body === undefined ? undefined : intentOf(body);
  if (!intent || (intent === 'start' && !isE164(from))) return undefined;
  // A STOP from digits whose country is unknown cannot be listed, so a person must look at it.
  return { intent: isE164(from) ? intent : 'doubtful', event, phoneNumber: handsetOf(from), sender: to };
}
