import { Injectable } from '@nestjs/common';
import { EVENT_STATUSES } from '#messages';
import { DatabaseService, type Tx } from '#platform';
import type { WebhookEndpoint } from '../endpoints/webhook-endpoint.entity.js';

const FIND_OF_APPS = {
  name: 'webhook-callback-endpoints',
  text: `
    SELECT id, app_id AS "appId", updated_at > now() - interval '1 day' AS "isFresh"
    FROM webhook_endpoints WHERE app_id = ANY ($1) AND kind = 'callback'`,
};

/** Rows are written in the order of their ids, so two transactions cannot deadlock. */
const KEEP = `
  INSERT INTO webhook_endpoints (id, app_id, kind, url, format, key_id, description, events, statuses)
  SELECT DISTINCT ON (id) id, "appId", 'callback', url, format, "keyId", description, '{sms_status}'::text[], $2::text[]
  FROM json_to_recordset($1) AS given (id text, "appId" text, url text, format text, "keyId" text, description text)
  ORDER BY id ON CONFLICT (id) DO UPDATE SET updated_at = now()`;

export interface CallbackEndpoint extends Pick<
  WebhookEndpoint,
  'id' | 'kind' | 'appId' | 'url' | 'format' | 'keyId' | 'description'
> {
  readonly tenantId: string;
}

/**
 * Reads and makes the endpoints of kind `callback`. One that is in use is written to once a day, which keeps it from being
 * purged. While it is *fresh* from that, an event takes no lock on it.
 */
@Injectable()
export class CallbackEndpointsRepository {
  constructor(private readonly database: DatabaseService) {}

  findOfApps(tx: Tx, appIds: readonly string[]): Promise<{ id: string; appId: string; isFresh: boolean }[]> {
    return this.database.query(FIND_OF_APPS, [appIds], tx);
  }

  /** Makes the endpoints, or makes them fresh again. */
  async keep(tx: Tx, endpoints: readonly CallbackEndpoint[]): Promise<void> {
    if (endpoints.length > 0)
      await this.database.query(KEEP, [JSON.stringify(endpoints), EVENT_STATUSES], tx);
  }
}
