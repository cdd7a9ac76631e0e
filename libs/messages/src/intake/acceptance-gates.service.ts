import { Injectable } from '@nestjs/common';
import { ExtensionRegistry, type Tx } from '#platform';
import {
  ACCEPTANCE_GATES,
  type AcceptanceGate,
  type AcceptanceRequest,
  type QuotaCounter,
} from './acceptance-gate.js';

/**
 * Presents all the acceptance gates as one. They take their locks in their listed order, and after the locks of any
 * idempotency keys, so two senders cannot deadlock.
 */
@Injectable()
export class AcceptanceGatesService implements AcceptanceGate {
  constructor(private readonly extensions: ExtensionRegistry) {}

  appliesTo(request: Pick<AcceptanceRequest, 'limits' | 'payerId'>): boolean {
    return this.extensions.all(ACCEPTANCE_GATES).some((gate) => gate.appliesTo(request));
  }

  async open(tx: Tx, requests: readonly AcceptanceRequest[]): Promise<QuotaCounter> {
    const opened: { gate: AcceptanceGate; counter: QuotaCounter }[] = [];
    for (const gate of this.extensions.all(ACCEPTANCE_GATES)) {
      const gated = requests.filter((request) => gate.appliesTo(request));
      if (gated.length > 0) opened.push({ gate, counter: await gate.open(tx, gated) });
    }
    const countersOf = (request: AcceptanceRequest): QuotaCounter[] =>
      opened.filter(({ gate }) => gate.appliesTo(request)).map(({ counter }) => counter);
    return {
      findRefusal: (request) =>
        countersOf(request)
          .map((counter) => counter.findRefusal(request))
          .find(Boolean),
      take: (request) => countersOf(request).forEach((counter) => counter.take(request)),
      async save() {
        for (const { counter } of opened) await counter.save();
      },
    };
  }
}
