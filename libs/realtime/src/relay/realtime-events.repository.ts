import { Injectable } from '@nestjs/common';
import { In } from 'typeorm';
import { DatabaseService, type Tx } from '#platform';
import { Tenant } from '#tenants';
import { EVENTS_CHANNEL, toNotifyPayloads } from './notify-payloads.js';

const NOTIFY = 'SELECT pg_notify($1, payload) FROM unnest($2::text[]) AS payload';

/** The queries with which `RealtimeEventObserver` publishes events. */
@Injectable()
export class RealtimeEventsRepository {
  constructor(private readonly database: DatabaseService) {}

  /** Sends the lines to every listening process. PostgreSQL holds them back until the transaction commits. */
  publish(tx: Tx, lines: readonly string[]): Promise<unknown> {
    return this.database.query(NOTIFY, [EVENTS_CHANNEL, toNotifyPayloads(lines)], tx);
  }

  findTenantPaths(tx: Tx, tenantIds: string[]): Promise<Pick<Tenant, 'id' | 'path'>[]> {
    return tx.findBy(Tenant, { id: In(tenantIds) });
  }
}
