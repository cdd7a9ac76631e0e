import { Injectable } from '@nestjs/common';
import { DatabaseService } from '#platform';

export const MAX_COUNTED_DELIVERIES = 1000;

export interface UndeliveredCounts {
  readonly retryingDeliveries: number;
  readonly failedDeliveries: number;
}

/** Each count reads a partial index, and stops early. Retries are due last, so they are looked for from that end. */
const COUNT_UNDELIVERED = `
  SELECT endpoint.id,
    (SELECT count(*) FROM (
      SELECT failures FROM webhook_deliveries WHERE endpoint_id = endpoint.id COLLATE "C" AND due_at IS NOT NULL
      ORDER BY due_at DESC LIMIT ${MAX_COUNTED_DELIVERIES}) pending WHERE failures > 0) AS "retryingDeliveries",
    (SELECT count(*) FROM (
      SELECT FROM webhook_deliveries WHERE endpoint_id = endpoint.id COLLATE "C" AND status = 'failed' AND event <> 'test'
      LIMIT ${MAX_COUNTED_DELIVERIES}) failed) AS "failedDeliveries"
  FROM unnest($1::text[]) AS endpoint (id)`;

/** Counts the events that endpoints have failed to take. One success ends `failingSince`, but leaves these. */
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
