import { Injectable } from '@nestjs/common';
import { DatabaseService, TooManyRequestsError, type Tx } from '#platform';
import type { AcceptanceGate, AcceptanceRequest, QuotaCounter } from './acceptance-gates.service.js';

interface Usage {
  readonly keyId: string;
  readonly today: number;
  readonly month: number;
  taken: number;
}

/** A key's daily and monthly caps. Only what it sends while it has a cap is counted. */
@Injectable()
export class MessageCapGate implements AcceptanceGate {
  constructor(private readonly database: DatabaseService) {}

  appliesTo({ limits }: Pick<AcceptanceRequest, 'limits'>): boolean {
    return limits.dailyCap !== null || limits.monthlyCap !== null;
  }

  async open(tx: Tx, demands: readonly AcceptanceRequest[]): Promise<QuotaCounter> {
    const keyIds = [...new Set(demands.map(({ keyId }) => keyId ?? ''))];
    await this.database.lock(tx, ...keyIds.map((keyId) => `caps:${keyId}`));
    const now = new Date();
    const day = now.toISOString().slice(0, 10);
    const rows = await this.database.query<Usage>(
      `SELECT id AS "keyId", coalesce(sum(messages) FILTER (WHERE day = $2), 0)::bigint AS today,
         coalesce(sum(messages), 0)::bigint AS month, 0 AS taken
       FROM unnest($1::text[]) AS id LEFT JOIN key_usage ON key_id = id AND day >= $3 GROUP BY id`,
      [keyIds, day, `${day.slice(0, 8)}01`],
      tx,
    );
    const usage = new Map<string | null, Usage>(rows.map((row) => [row.keyId, row]));
    return {
      refusal: (demand) => refusalOf(usage.get(demand.keyId), demand, now),
      take({ keyId, batchSize = 1 }) {
        const used = usage.get(keyId);
        if (used) used.taken += batchSize;
      },
      save: async () => {
        await this.database.query(
          `INSERT INTO key_usage (key_id, day, messages) SELECT id, $1, taken FROM unnest($2::text[], $3::int[]) AS t (id, taken)
           ON CONFLICT (key_id, day) DO UPDATE SET messages = key_usage.messages + excluded.messages`,
          [day, rows.map(({ keyId }) => keyId), rows.map(({ taken }) => taken)],
          tx,
        );
      },
    };
  }
}

function refusalOf(
  usage: Usage | undefined,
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
