import { Injectable } from '@nestjs/common';
import { spellingsOf } from '#phone';
import { DatabaseService } from '#platform';
import type { InboundMessage } from '../carrier-events.js';
import { borrowerOf, lastTexterOf, sendingTenantOf, sharesNumber } from './receivers.sql.js';

const FIND_HOLDERS = `
  SELECT coalesce(borrower_id, carrier.tenant_id) AS "holderId", borrower_id IS NULL AND ${sharesNumber('ours')} AS "isShared"
  FROM carriers carrier, unnest($2::text[]) WITH ORDINALITY AS asked (ours, position),
    LATERAL (SELECT ${borrowerOf('ours')} AS borrower_id OFFSET 0) loan
  WHERE carrier.id = $1 ORDER BY position`;

/** A carrier gives its times in whole seconds and by its own clock, and a send is stored a moment after it has left. */
const RECEIVED_BEFORE = `"receivedAt" + interval '5 seconds'`;

const FIND_TEXTERS = `
  SELECT ${lastTexterOf('ours', 'handsets', RECEIVED_BEFORE)} AS "lastId",
    CASE WHEN coalesce(now() < ${RECEIVED_BEFORE}, true) THEN ${sendingTenantOf('ours', 'handsets')} END AS "sendingId"
  FROM carriers carrier, ROWS FROM (json_to_recordset($2) AS (ours text, handsets text[], "receivedAt" timestamptz))
    WITH ORDINALITY AS asked (ours, handsets, "receivedAt", position)
  WHERE carrier.id = $1 ORDER BY position`;

export interface NumberHolder {
  /** The number's borrower, or else the carrier's own tenant. */
  readonly holderId: string;
  /** Whether the tenants below the carrier's own send from the number too. */
  readonly isShared: boolean;
}

/** Who has been texting a handset from one of our numbers. */
export interface Texters {
  /** The tenant whose message left last. */
  readonly lastId: string | null;
  /** The tenant whose message is in mid-send. */
  readonly sendingId: string | null;
}

/** Reads who holds our numbers, and who has sent from them. A list is empty if the carrier does not exist. */
@Injectable()
export class ReceiversRepository {
  constructor(private readonly database: DatabaseService) {}

  /** Returns one row for each number, in the order given. */
  findHolders(carrierId: string, numbers: readonly string[]): Promise<NumberHolder[]> {
    return this.database.query<NumberHolder>(FIND_HOLDERS, [carrierId, numbers]);
  }

  /** Returns one row for each reply, in the order given. */
  findTexters(carrierId: string, replies: readonly InboundMessage[]): Promise<Texters[]> {
    const asked = replies.map(({ from, to, receivedAt }) => ({
      ours: to,
      handsets: spellingsOf(from),
      receivedAt,
    }));
    return this.database.query<Texters>(FIND_TEXTERS, [carrierId, JSON.stringify(asked)]);
  }
}
