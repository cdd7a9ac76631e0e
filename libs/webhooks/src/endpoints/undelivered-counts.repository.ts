import { Injectable } from '@nestjs/common';
import { DatabaseService } from '#platform';

export const MAX_COUNTED_DELIVERIES = 1000;

export interface UndeliveredCounts {
  readonly retryingDeliveries: number;
  readonly failedDeliveries: number;
}

/**
 * Each count reads a partial index and stops at the limit, so a large backlog costs no more than a small one.
 * Retries are due later than first attempts, so the pending deliveries are read latest first.
 */
const COUNT_UNDELIVERED = `
  SELECT endpoint.id,
    (SELECT count(*) FROM (
      SELECT failures FROM webhook_log WHERE endpoint_id = endpoint.id COLLATE "C" AND due_at IS NOT NULL
      ORDER BY due_at DESC LIMIT ${MAX_COUNTED_DELIVERIES}) pending WHERE failures > 0) AS "retryingDeliveries",
    (SELECT count(*) FROM (
      SELECT FROM webhook_log WHERE endpoint_id = endpoint.id COLLATE "C" AND status = 'failed' AND event <> 'test'
      LIMIT ${MAX_COUNTED_DELIVERIES}) failed) AS "failedDeliveries"
  FROM unnest($1::text[]) AS endpoint (id)`;

/**
 * Counts the deliveries that each endpoint has not yet accepted. One success clears an endpoint's
 * `failingSince`, so these counts are what shows that earlier events are still missing.
 */
@Injectable()
export class UndeliveredCountsRepository {
  constructor(private readonly database: DatabaseService) {}

  async countByEndpoint(endpointIds: readonly string[]): Promise<Map<string, UndeliveredCounts>> {
    const rows = await this.database.query<UndeliveredCounts & { id: string }>(COUNT_UNDELIVERED, [
      endpointIds,
    ]);
    return new Map(rows.map(({ id, ...counts }) => [id, counts]));
  }
}
