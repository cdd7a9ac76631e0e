import { Injectable } from '@nestjs/common';
import { ExtensionRegistry, type Tx } from '#platform';
import { oldestCreatedAtOf } from '../message.entity.js';
import { MessageSlicesRepository } from '../queue/message-slices.repository.js';
import { MESSAGE_OBSERVERS, type MessageEvent } from './message-event.js';
import { type MessageSnapshot, MessageStateMachine } from './message-state-machine.js';
import { MessageStateRepository } from './message-state.repository.js';
import type { AddressedTransition } from './message-transition.js';

/** A message has changed since its snapshot was taken. The transaction rolls back, and may be run again with a new one. */
export class StaleSnapshotError extends Error {
  constructor() {
    super('A message changed while its new status was being stored');
  }
}

/**
 * Changes the status of stored messages, together with everything that the change causes. It runs each message through
 * `MessageStateMachine`, saves it, and tells the observers, all in the caller's transaction.
 */
@Injectable()
export class MessageLifecycleService {
  constructor(
    private readonly states: MessageStateRepository,
    private readonly slices: MessageSlicesRepository,
    private readonly extensions: ExtensionRegistry,
  ) {}

  /** Locks the messages, applies the transitions in order, and returns the events that they caused. */
  async apply(tx: Tx, transitions: readonly AddressedTransition[]): Promise<MessageEvent[]> {
    const machines = run(
      await this.states.lock(
        tx,
        transitions.map(([id]) => id),
      ),
      transitions,
    );
    return this.save(tx, machines);
  }

  /**
   * Does the same without reading the rows first (optimistic locking), and changes the snapshots as it goes. It throws
   * `StaleSnapshotError` if any of them was out of date.
   */
  async applyToSnapshots(
    tx: Tx,
    snapshots: readonly MessageSnapshot[],
    transitions: readonly AddressedTransition[],
  ): Promise<MessageEvent[]> {
    const machines = run(snapshots, transitions);
    // Saving checks the version of a message that has changed. One that has not may have been judged by an old state.
    const unchanged = new Map(
      machines.flatMap(({ changed, message }) => (changed ? [] : [[message.id, message.version]])),
    );
    const current = await this.states.read(tx, [...unchanged.keys()]);
    if (current.some(({ id, version }) => unchanged.get(id) !== version)) throw new StaleSnapshotError();
    return this.save(tx, machines);
  }

  /**
   * One of the observers is `WebhookFanOutObserver`, which turns the events into webhook deliveries. `mmsIds` names the
   * inbound messages with media, which some observers hear of only through `announce`.
   */
  async notifyObservers(
    tx: Tx,
    events: readonly MessageEvent[],
    mmsIds?: ReadonlySet<string>,
  ): Promise<void> {
    const withoutMms = mmsIds?.size ? events.filter(({ id }) => !mmsIds.has(id)) : events;
    for (const observer of this.extensions.all(MESSAGE_OBSERVERS)) {
      const told = observer.waitsForMedia ? withoutMms : events;
      if (told.length > 0) await observer.onEvents(tx, told);
    }
  }

  /** Tells the observers that have waited for the files of an inbound MMS. */
  async announce(tx: Tx, event: MessageEvent): Promise<void> {
    for (const observer of this.extensions.all(MESSAGE_OBSERVERS))
      if (observer.waitsForMedia) await observer.onEvents(tx, [event]);
  }

  async announceLateOptOuts(tx: Tx, events: readonly MessageEvent[]): Promise<void> {
    for (const observer of this.extensions.all(MESSAGE_OBSERVERS)) await observer.onLateOptOuts?.(tx, events);
  }

  private async save(tx: Tx, machines: readonly MessageStateMachine[]): Promise<MessageEvent[]> {
    const changed = machines.filter((machine) => machine.changed);
    if (changed.length > 0 && !(await this.states.save(tx, changed))) throw new StaleSnapshotError();

    // The caller may now drop the slice in which it found a message, so one that still waits needs another.
    const waiting = machines.map(({ message }) => message).filter(({ lane }) => lane !== null);
    if (waiting.length > 0)
      await this.slices.fileAgain(
        waiting.map(({ id }) => id),
        oldestCreatedAtOf(waiting),
        tx,
      );

    const events = changed.flatMap((machine) => machine.events);
    await this.notifyObservers(tx, events);
    return events;
  }
}

function run(
  snapshots: readonly MessageSnapshot[],
  transitions: readonly AddressedTransition[],
): MessageStateMachine[] {
  const now = new Date();
  const machines = new Map(snapshots.map((message) => [message.id, new MessageStateMachine(message, now)]));
  for (const [id, transition] of transitions) machines.get(id)?.apply(transition);
  return [...machines.values()];
}
