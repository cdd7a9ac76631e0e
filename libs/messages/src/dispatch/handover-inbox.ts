import type { WakeUpSignal } from '#platform';
import type { OutgoingMessage, Reservation } from './open-lanes.js';

/** The slices of the messages that one INSERT handed over, and how many of those messages have no result yet. */
interface Handover {
  readonly sliceIds: readonly number[];
  open: number;
}

/** Holds the messages that intake hands to one turn, from the reservation until their results are stored. */
export class HandoverInbox {
  /** How many messages have room reserved, or have arrived and not been taken. */
  size = 0;

  private arrived: OutgoingMessage[] = [];
  private readonly handovers = new Map<OutgoingMessage, Handover>();
  private readonly unfilled = new Set<Promise<void>>();
  private ownWakeUps = 0;

  constructor(
    private readonly wakeUps: WakeUpSignal,
    private readonly onSlicesFinished: (sliceIds: readonly number[]) => void,
  ) {}

  get isInUse(): boolean {
    return this.ownWakeUps > 0;
  }

  /** Counts the wake-ups that announced messages in the database, and not in this inbox. */
  get otherWakeUps(): number {
    return this.wakeUps.count - this.ownWakeUps;
  }

  reserve(count: number): Reservation {
    this.size += count;
    let onFilled: () => void;
    const filled = new Promise<void>((resolve) => (onFilled = resolve));
    this.unfilled.add(filled);
    return {
      fill: (messages, sliceIds) => {
        this.size += messages.length - count;
        const handover = { sliceIds, open: messages.length };
        for (const message of messages) this.handovers.set(message, handover);
        this.arrived.push(...messages);
        this.unfilled.delete(filled);
        onFilled();
        this.ownWakeUps++;
        this.wakeUps.raise();
      },
    };
  }

  take(): OutgoingMessage[] {
    const { arrived } = this;
    this.arrived = [];
    this.size -= arrived.length;
    return arrived;
  }

  markDealtWith(message: OutgoingMessage): void {
    const handover = this.handovers.get(message);
    this.handovers.delete(message);
    if (handover && --handover.open === 0) this.onSlicesFinished(handover.sliceIds);
  }

  async waitUntilFilled(): Promise<void> {
    await Promise.all(this.unfilled);
  }
}
