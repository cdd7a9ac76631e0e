import { Injectable } from '@nestjs/common';
import { TooManyRequestsError, type Tx } from '#platform';
import type { AcceptanceGate, AcceptanceRequest, QuotaCounter } from './acceptance-gate.js';
import { type KeyTotals, KeyUsageRepository } from './key-usage.repository.js';

interface CapUsage extends KeyTotals {
  /** How many messages this transaction has added so far. */
  taken: number;
}

/** Enforces a key's daily and monthly caps on messages. Only what a key sends while it has a cap is counted. */
@Injectable()
export class MessageCapGate implements AcceptanceGate {
  constructor(private readonly keyUsage: KeyUsageRepository) {}

  appliesTo({ limits }: Pick<AcceptanceRequest, 'limits'>): boolean {
    return limits.dailyCap !== null || limits.monthlyCap !== null;
  }

  async open(tx: Tx, requests: readonly AcceptanceRequest[]): Promise<QuotaCounter> {
    const keyIds = [...new Set(requests.map(({ keyId }) => keyId ?? ''))];
    const { now, day, totals } = await this.keyUsage.lockTotals(tx, keyIds);
    const usage = new Map<string | null, CapUsage>(
      totals.map((total) => [total.keyId, { taken: 0, ...total }]),
    );
    return {
      findRefusal: (request) => checkCaps(usage.get(request.keyId), request, now),
      take({ keyId, batchSize = 1 }) {
        const used = usage.get(keyId);
        if (used) used.taken += batchSize;
      },
      save: () => this.keyUsage.add(tx, day, [...usage.values()]),
    };
  }
}

/** Returns a 429, with the time until the cap resets, if the request would take the key over one of its caps. */
function checkCaps(
  usage: CapUsage | undefined,
  { limits, batchSize = 1 }: AcceptanceRequest,
  now: Date,
): TooManyRequestsError | undefined {
  const { today = 0, month = 0, taken = 0 } = usage ?? {};
  const reached = (period: string, cap: number, resetsAt: number): TooManyRequestsError =>
    new TooManyRequestsError(
      `${period}_cap`,
      (resetsAt - now.getTime()) / 1000,
      batchSize > 1
        ? `${batchSize} more would take this key over its ${period} cap of ${cap} messages`
        : `This key has reached its ${period} cap of ${cap} messages`,
    );
  if (limits.monthlyCap !== null && month + taken + batchSize > limits.monthlyCap) {
    return reached('monthly', limits.monthlyCap, Date.UTC(now.getUTCFullYear(), now.getUTCMonth() + 1));
  }
  if (limits.dailyCap !== null && today + taken + batchSize > limits.dailyCap) {
    return reached('daily', limits.dailyCap, new Date(now).setUTCHours(24, 0, 0, 0));
  }
  return undefined;
}
