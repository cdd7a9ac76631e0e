import { Injectable } from '@nestjs/common';
import type { Limits } from '#access';
import type { ActingApp } from '#apps';
import { type DomainError, ExtensionPoint, ExtensionRegistry, type Tx } from '#platform';

/** What asks to be accepted as a whole: one message, or one batch. */
export interface AcceptanceRequest extends ActingApp {
  /** The message's id, or the batch's. */
  readonly id: string;
  /** How many texts a batch holds. A single message has none. */
  readonly batchSize?: number;
  readonly keyId: string | null;
  readonly limits: Limits;
  /** In millionths of the currency. Null if there is no payer. */
  readonly cost: number | null;
}

/** A gate's locked counters for one transaction. A demand is taken only if no gate refuses it. */
export interface QuotaCounter {
  refusal(demand: AcceptanceRequest): DomainError | undefined;
  take(demand: AcceptanceRequest): void;
  /** Writes what was taken. The messages have been stored by now, so their ids are final. */
  save(): Promise<void>;
}

/** Something that a message uses up when it is accepted, such as a cap or a balance. */
export interface AcceptanceGate {
  /** Messages that no gate applies to are stored with no transaction and no lock. */
  appliesTo(demand: Pick<AcceptanceRequest, 'limits' | 'payerId'>): boolean;
  open(tx: Tx, demands: readonly AcceptanceRequest[]): Promise<QuotaCounter>;
}

export const ACCEPTANCE_GATES = new ExtensionPoint<AcceptanceGate>('AcceptanceGate');

/** All the gates as one. They lock in one order, after any idempotency keys, so no two senders deadlock. */
@Injectable()
export class AcceptanceGatesService implements AcceptanceGate {
  constructor(private readonly extensions: ExtensionRegistry) {}

  appliesTo(demand: Pick<AcceptanceRequest, 'limits' | 'payerId'>): boolean {
    return this.extensions.all(ACCEPTANCE_GATES).some((gate) => gate.appliesTo(demand));
  }

  async open(tx: Tx, demands: readonly AcceptanceRequest[]): Promise<QuotaCounter> {
    const opened: { gate: AcceptanceGate; tally: QuotaCounter }[] = [];
    for (const gate of this.extensions.all(ACCEPTANCE_GATES)) {
      const gated = demands.filter((demand) => gate.appliesTo(demand));
      if (gated.length > 0) opened.push({ gate, tally: await gate.open(tx, gated) });
    }
    const talliesOf = (demand: AcceptanceRequest): QuotaCounter[] =>
      opened.filter(({ gate }) => gate.appliesTo(demand)).map(({ tally }) => tally);
    return {
      refusal: (demand) =>
        talliesOf(demand)
          .map((tally) => tally.refusal(demand))
          .find(Boolean),
      take: (demand) => talliesOf(demand).forEach((tally) => tally.take(demand)),
      async save() {
        for (const { tally } of opened) await tally.save();
      },
    };
  }
}
