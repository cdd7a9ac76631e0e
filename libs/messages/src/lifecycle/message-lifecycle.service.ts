import { Injectable } from '@nestjs/common';
import { ExtensionRegistry, type Tx } from '#platform';
import { MESSAGE_OBSERVERS, type MessageEvent } from './message-event.js';
import { MessageStateMachine } from './message-state-machine.js';
import { MessageStateRepository } from './message-state.repository.js';
import type { AddressedTransition } from './message-transition.js';

/**
 * Changes the status of stored messages, together with everything that the change causes. It locks their rows, runs
 * each through `MessageStateMachine`, saves them, and tells the observers, all in the caller's transaction.
 */
@Injectable()
export class MessageLifecycleService {
  constructor(
    private readonly states: MessageStateRepository,
    private readonly extensions: ExtensionRegistry,
  ) {}

  /** Applies the transitions in order, and returns the events that they caused. */
  async apply(tx: Tx, transitions: readonly AddressedTransition[]): Promise<MessageEvent[]> {
    if (transitions.length === 0) return [];
    const messages = await this.states.lock(
      tx,
      transitions.map(([id]) => id),
    );
    const now = new Date();
    const machines = new Map(messages.map((message) => [message.id, new MessageStateMachine(message, now)]));
    for (const [id, transition] of transitions) machines.get(id)?.apply(transition);

    const changed = [...machines.values()].filter((machine) => machine.changed);
    if (changed.length === 0) return [];
    await this.states.save(tx, changed);
    const events = changed.flatMap((machine) => machine.events);
    await this.notifyObservers(tx, events);
    return events;
  }

  /** One of the observers is `WebhookFanOutObserver`, which turns the events into webhook deliveries. */
  async notifyObservers(tx: Tx, events: readonly MessageEvent[]): Promise<void> {
    if (events.length === 0) return;
    for (const observer of this.extensions.all(MESSAGE_OBSERVERS)) await observer.onEvents(tx, events);
  }
}
