import { Injectable } from '@nestjs/common';
import { isRefunded, type MessageEvent, type MessageObserver } from '#messages';
import { DatabaseService, DAY, type Tx } from '#platform';

const MAX_ERROR_CODE_LENGTH = 100;

/** In the order of their keys, so that two batches cannot deadlock. */
const ADD_USAGE = {
  name: 'add-usage',
  text: `
    INSERT INTO usage_counts AS counts
      (tenant_id, day, app_id, key_id, carrier_id, status, error_code, messages, segments, cost)
    SELECT "tenantId", date 'epoch' + day, coalesce("appId", ''), coalesce("keyId", ''), coalesce("carrierId", ''),
      status, left("errorCode", ${MAX_ERROR_CODE_LENGTH}), sum(messages), sum(segments), sum(cost)
    FROM json_to_recordset($1) AS given ("tenantId" text, day int, "appId" text, "keyId" text, "carrierId" text,
      status text, "errorCode" text, messages int, segments int, cost bigint)
    GROUP BY 1, 2, 3, 4, 5, 6, 7 ORDER BY 1, 2, 3, 4, 5, 6, 7
    ON CONFLICT (tenant_id, day, app_id, key_id, carrier_id, status, error_code) DO UPDATE SET
      messages = counts.messages + excluded.messages, segments = counts.segments + excluded.segments,
      cost = counts.cost + excluded.cost`,
};

interface UsageChange {
  messages: number;
  segments: number;
  cost: number;
}

/** Counts each text under its latest status, so that no report has to read the messages. */
@Injectable()
export class UsageRollupObserver implements MessageObserver {
  constructor(private readonly database: DatabaseService) {}

  async onEvents(tx: Tx, events: readonly MessageEvent[]): Promise<void> {
    const changes = new Map<string, UsageChange>();
    const count = (event: MessageEvent, status: string, errorCode: string, sign: 1 | -1): void => {
      const { tenantId, appId, keyId, carrierId } = event;
      const day = Math.floor(event.createdAt.getTime() / DAY);
      const key = [tenantId, day, appId, keyId, carrierId, status, errorCode].join();
      const none = {
        tenantId,
        day,
        appId,
        keyId,
        carrierId,
        status,
        errorCode,
        messages: 0,
        segments: 0,
        cost: 0,
      };
      const change = changes.get(key) ?? none;
      change.messages += sign;
      change.segments += sign * event.segments;
      change.cost += isRefunded(event) ? 0 : sign * (event.cost ?? 0);
      changes.set(key, change);
    };
    for (const event of events) {
      if (event.wasSent) count(event, 'sent', '', -1);
      count(event, event.status, event.errorCode ?? '', 1);
    }
    await this.database.query(ADD_USAGE, [JSON.stringify([...changes.values()])], tx);
  }
}
