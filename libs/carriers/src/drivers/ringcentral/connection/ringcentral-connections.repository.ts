import { Injectable } from '@nestjs/common';
import { DatabaseService, type Tx } from '#platform';
import { Carrier } from '../../../carrier.entity.js';
import type { GroupPause, RateGroup } from '../api/rate-groups.js';
import { RingCentralConnection } from './ringcentral-connection.entity.js';

const PAUSE_GROUP =
  'UPDATE ringcentral_connections SET group_pauses = group_pauses || $2::jsonb WHERE id = $1';

const FIND_BY_VERIFICATION_HASH = `SELECT carrier_id AS "carrierId" FROM ringcentral_connections WHERE verification_hash = ANY ($1)`;

/**
 * Brings the next poll forward. The short wait lets one poll serve a burst of events, within RingCentral's limit of 50
 * reads a minute.
 */
const POLL_STORE_SOON = `
  UPDATE ringcentral_connections SET store_due_at = least(store_due_at, now() + interval '1.5 seconds')
  WHERE carrier_id = $1`;

/** For a disabled carrier only the token refresh is ever due, which keeps its sign-in alive. */
const FIND_DUE = `
  SELECT carrier_id AS "carrierId" FROM ringcentral_connections JOIN carriers ON carriers.id = carrier_id,
    LATERAL (SELECT least(
      tokens_due_at, CASE WHEN is_active THEN least(senders_due_at, subscription_due_at, store_due_at) END) AS due_at) next
  WHERE due_at <= now() AND (paused_until IS NULL OR paused_until <= now()) AND (sealed_tokens IS NOT NULL OR NOT by_oauth)
  ORDER BY due_at`;

export type ConnectionKey = { id: string } | { carrierId: string };

type ConnectionWithCarrier = RingCentralConnection & { carrier: Carrier };

@Injectable()
export class RingCentralConnectionsRepository {
  constructor(private readonly database: DatabaseService) {}

  /** Reads both rows in one query, so that the carrier's credentials and the connection's tokens belong together. */
  findWithCarrier(key: ConnectionKey, tx = this.database.manager): Promise<ConnectionWithCarrier | null> {
    return tx
      .createQueryBuilder(RingCentralConnection, 'connection')
      .innerJoinAndMapOne('connection.carrier', Carrier, 'carrier', 'carrier.id = connection.carrierId')
      .where(key)
      .getOne() as Promise<ConnectionWithCarrier | null>;
  }

  async findCarrierIdByVerificationHash(hashes: readonly string[]): Promise<string | undefined> {
    const [row] = await this.database.query<{ carrierId: string }>(FIND_BY_VERIFICATION_HASH, [hashes]);
    return row?.carrierId;
  }

  /** Finds the carriers whose connections have maintenance due, the most overdue first. */
  async findDueCarrierIds(): Promise<string[]> {
    const rows = await this.database.query<{ carrierId: string }>(FIND_DUE);
    return rows.map(({ carrierId }) => carrierId);
  }

  /** Deletes the carrier's connection, if it has one, and inserts this one. */
  async replace(tx: Tx, connection: Partial<RingCentralConnection> & { carrierId: string }): Promise<void> {
    await tx.delete(RingCentralConnection, { carrierId: connection.carrierId });
    await tx.insert(RingCentralConnection, connection);
  }

  async update(
    { id }: Pick<RingCentralConnection, 'id'>,
    changes: Partial<RingCentralConnection>,
  ): Promise<void> {
    await this.database.manager.update(RingCentralConnection, { id }, changes);
  }

  async pauseGroup(
    { id }: Pick<RingCentralConnection, 'id'>,
    group: RateGroup,
    pause: GroupPause,
  ): Promise<void> {
    await this.database.query(PAUSE_GROUP, [id, JSON.stringify({ [group]: pause })]);
  }

  async scheduleStorePoll(carrierId: string): Promise<void> {
    await this.database.query(POLL_STORE_SOON, [carrierId]);
  }
}
