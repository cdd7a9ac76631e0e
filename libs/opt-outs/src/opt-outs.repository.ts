import { Injectable } from '@nestjs/common';
import type { MessageAddresses } from '#messages';
import { handsetOf } from '#phone';
import { DatabaseService, type Tx } from '#platform';
import { OPT_OUT_ID, type OptOut } from './opt-out.entity.js';

/** A STOP or a START: who said it, to which of our numbers, and which tenant had that number at the time. */
export interface OptOutRequest {
  readonly phoneNumber: string;
  readonly sender: string;
  readonly heardBy: string;
  /** The tenants whose carriers have the sender. It is not `heardBy` alone if the number is lent or shared. */
  readonly ownerIds: readonly string[];
  /** When it was said, if that was not just now. */
  readonly saidAt?: Date;
}

type NewOptOut = Omit<OptOut, 'id' | 'stoppedAt' | 'createdAt'> & { stoppedAt?: Date };

/** An entry that is there already stays, unless it holds for some senders only and the new one for all. */
const ADD = `
  INSERT INTO opt_outs AS listed (id, tenant_id, phone_number, all_senders, source, message_id, note, stopped_at)
  VALUES ($1, $2, $3, $4, $5, $6, $7, $8)
  ON CONFLICT (tenant_id, phone_number) DO UPDATE
    SET all_senders = true, source = excluded.source, message_id = excluded.message_id, note = excluded.note
    WHERE excluded.all_senders AND NOT listed.all_senders
  RETURNING id`;

const NOTE_REPEAT = `
  UPDATE opt_outs SET stopped_at = greatest(coalesce(stopped_at, created_at), coalesce($3, now()))
  WHERE phone_number = $1 AND tenant_id = ANY ($2)`;

const STOPPED_SINCE = `
  SELECT FROM opt_outs WHERE phone_number = $1 AND tenant_id = ANY ($2) AND coalesce(stopped_at, created_at) > $3`;

const BIND_SENDER = `
  INSERT INTO opt_out_senders (opt_out_id, sender, phone_number, heard_by)
  SELECT id, $2, phone_number, $3 FROM opt_outs WHERE phone_number = $1 AND tenant_id = ANY ($4)
  ON CONFLICT (opt_out_id, sender) DO UPDATE SET heard_by = excluded.heard_by`;

const FREE_SENDER = `
  DELETE FROM opt_out_senders USING opt_outs
  WHERE id = opt_out_id AND opt_outs.phone_number = $1 AND sender = $2 AND tenant_id = ANY ($3)
  RETURNING heard_by AS "heardBy"`;

/** A START to one of a tenant's numbers does not undo a STOP that its borrower heard on another. */
const KEEP_OTHERS_STOPS = `
  WITH own AS (
    DELETE FROM opt_out_senders USING opt_outs WHERE id = opt_out_id AND opt_outs.phone_number = $1 AND tenant_id = $2 AND heard_by = $2)
  UPDATE opt_outs listed SET all_senders = false, source = 'keyword', message_id = null
  WHERE phone_number = $1 AND tenant_id = $2 AND EXISTS (SELECT FROM opt_out_senders WHERE opt_out_id = listed.id AND heard_by <> $2)`;

/** The hearer's own entry if nothing hangs on it, and those of other tenants that only the STOP to this sender had made. */
const REMOVE = `
  DELETE FROM opt_outs listed WHERE phone_number = $1 AND (
    (tenant_id = $2 AND NOT EXISTS (SELECT FROM opt_out_senders WHERE opt_out_id = listed.id)) OR (
    tenant_id = ANY ($3) AND source <> 'manual' AND NOT (all_senders AND tenant_id <> ALL ($4)) AND NOT EXISTS (
      SELECT FROM opt_out_senders WHERE phone_number = $1 AND (opt_out_id = listed.id OR heard_by = listed.tenant_id))))`;

const LISTED = {
  name: 'opt-outs-listed',
  text: `
    WITH asked AS (
      SELECT * FROM unnest($1::text[], $2::text[], $3::text[]) WITH ORDINALITY AS asked (tenant_id, sender, phone_number, place))
    SELECT place::int - 1 AS index FROM asked JOIN opt_outs USING (tenant_id, phone_number) WHERE all_senders
    UNION ALL
    SELECT place::int - 1 FROM asked JOIN opt_out_senders USING (phone_number, sender)
    JOIN opt_outs owners ON owners.id = opt_out_id JOIN tenants ON tenants.id = asked.tenant_id
    WHERE heard_by <> asked.tenant_id AND owners.tenant_id = ANY (path)`,
};

/** The opt-outs of all tenants. Whoever changes them first takes `lock` for the numbers concerned. */
@Injectable()
export class OptOutsRepository {
  constructor(private readonly database: DatabaseService) {}

  lockNumbers(tx: Tx, phoneNumbers: readonly string[]): Promise<void> {
    return this.database.lock(tx, ...phoneNumbers.map((phoneNumber) => `opt-out:${phoneNumber}`));
  }

  /** The entry's id, or nothing if the list already said as much. */
  async add(tx: Tx, optOut: NewOptOut): Promise<string | undefined> {
    const { tenantId, phoneNumber, allSenders, source, messageId, note, stoppedAt } = optOut;
    const values = [
      OPT_OUT_ID.create(),
      tenantId,
      phoneNumber,
      allSenders,
      source,
      messageId,
      note,
      stoppedAt,
    ];
    return (await this.database.query<{ id: string }>(ADD, values, tx))[0]?.id;
  }

  /** The tenant that heard it may not send to the handset at all, and nobody else may from that sender. */
  async stop(tx: Tx, wish: OptOutRequest, cause: Pick<OptOut, 'source' | 'messageId'>): Promise<void> {
    const { phoneNumber, sender, heardBy, ownerIds, saidAt } = wish;
    const entry = { phoneNumber, source: cause.source, note: null, stoppedAt: saidAt };
    await this.add(tx, { ...entry, tenantId: heardBy, allSenders: true, messageId: cause.messageId });
    // The message itself belongs to the tenant that heard it, and is not named to the others.
    for (const tenantId of ownerIds)
      await this.add(tx, { ...entry, tenantId, allSenders: false, messageId: null });
    await this.database.query(BIND_SENDER, [phoneNumber, sender, heardBy, ownerIds], tx);
    await this.database.query(NOTE_REPEAT, [phoneNumber, [heardBy, ...ownerIds], saidAt], tx);
  }

  /** Takes the handset off the list of the tenant that heard it, and undoes an earlier STOP to that sender. */
  async start(tx: Tx, { phoneNumber, sender, heardBy, ownerIds, saidAt }: OptOutRequest): Promise<void> {
    const laterStops = saidAt
      ? await this.database.query(STOPPED_SINCE, [phoneNumber, [heardBy, ...ownerIds], saidAt], tx)
      : [];
    if (laterStops.length > 0) return;
    const freed = await this.database.query<{ heardBy: string }>(
      FREE_SENDER,
      [phoneNumber, sender, ownerIds],
      tx,
    );
    const earlierHearers = freed.map((each) => each.heardBy);
    await this.database.query(KEEP_OTHERS_STOPS, [phoneNumber, heardBy], tx);
    await this.database.query(
      REMOVE,
      [phoneNumber, heardBy, [...ownerIds, ...earlierHearers], earlierHearers],
      tx,
    );
  }

  /** Whether each text is forbidden, in order. */
  async areOptedOut(texts: readonly MessageAddresses[]): Promise<boolean[]> {
    const rows = await this.database.query<{ index: number }>(LISTED, [
      texts.map(({ tenantId }) => tenantId),
      texts.map(({ from }) => from),
      texts.map(({ to }) => handsetOf(to)),
    ]);
    const listed = new Set(rows.map(({ index }) => index));
    return texts.map((_, index) => listed.has(index));
  }
}
