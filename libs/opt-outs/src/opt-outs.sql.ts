/**
 * The statements of `OptOutsRepository`. Where one takes a recipient, it takes the array of `OptOutDigests.formsOf`, so
 * that it finds an erased entry too.
 */

/**
 * An existing entry is left alone, unless it covers only some senders and the new one covers all. Then it is
 * widened. An erased entry stays erased. An id is returned only if a row was written.
 */
export const UPSERT_OPT_OUT = `
  INSERT INTO opt_outs AS listed (id, tenant_id, phone_number, all_senders, source, message_id, note, stopped_at)
  VALUES (
    $1, $2, coalesce((SELECT phone_number FROM opt_outs WHERE tenant_id = $2 AND phone_number = ANY ($3)), ($3::text[])[1]),
    $4, $5, $6, $7, $8)
  ON CONFLICT (tenant_id, phone_number) DO UPDATE
    SET all_senders = true, source = excluded.source, message_id = excluded.message_id, note = excluded.note
    WHERE excluded.all_senders AND NOT listed.all_senders
  RETURNING id`;

/**
 * $1 is the recipient, $2 the tenants, and $3 the time of the STOP, or null for now. The time never moves
 * back.
 */
export const UPDATE_STOPPED_AT = `
  UPDATE opt_outs SET stopped_at = greatest(coalesce(stopped_at, created_at), coalesce($3, now()))
  WHERE phone_number = ANY ($1) AND tenant_id = ANY ($2)`;

/** $1 is the recipient, $2 the tenants, and $3 the time. */
export const FIND_STOPS_AFTER = `
  SELECT FROM opt_outs WHERE phone_number = ANY ($1) AND tenant_id = ANY ($2) AND coalesce(stopped_at, created_at) > $3`;

/** $1 is the recipient, $2 the sender, $3 the tenant that received the STOP, and $4 the sender's owners. */
export const BLOCK_SENDER = `
  INSERT INTO opt_out_senders (opt_out_id, sender, phone_number, heard_by)
  SELECT id, $2, phone_number, $3 FROM opt_outs WHERE phone_number = ANY ($1) AND tenant_id = ANY ($4)
  ON CONFLICT DO NOTHING`;

/** $1 is the recipient, $2 the sender, and $3 the sender's owners. With $4, only the STOP that this tenant received goes. */
export const UNBLOCK_SENDER = `
  DELETE FROM opt_out_senders USING opt_outs
  WHERE id = opt_out_id AND opt_outs.phone_number = ANY ($1) AND sender = $2 AND tenant_id = ANY ($3)
    AND coalesce(heard_by = $4, true)
  RETURNING heard_by AS "heardBy"`;

/** Whether a sender block of tenant $2 concerns others: another tenant received it, or sub-tenants share the sender. */
const CONCERNS_OTHERS = `(heard_by <> $2 OR EXISTS (
  SELECT FROM carriers WHERE carriers.tenant_id = $2 AND shared AND (cardinality(numbers) = 0 OR sender = ANY (numbers))))`;

/**
 * $1 is the recipient, and $2 the tenant that received the START. The `WITH` deletes the sender blocks on its
 * entry that concern no other tenant. If blocks remain, the entry is narrowed to those.
 */
export const NARROW_TO_OTHERS_STOPS = `
  WITH own AS (
    DELETE FROM opt_out_senders USING opt_outs
    WHERE id = opt_out_id AND opt_outs.phone_number = ANY ($1) AND tenant_id = $2 AND NOT ${CONCERNS_OTHERS})
  UPDATE opt_outs listed SET all_senders = false, source = 'keyword', message_id = null
  WHERE phone_number = ANY ($1) AND tenant_id = $2
    AND EXISTS (SELECT FROM opt_out_senders WHERE opt_out_id = listed.id AND ${CONCERNS_OTHERS})`;

/**
 * $1 is the recipient, $2 the tenant that received the START, $3 the sender's owners together with $4, and $4
 * the tenants that had received the STOP to this sender. It deletes:
 * - the entry of $2, if it has no sender block left;
 * - the entry of a tenant in $3, if nothing but the STOP to this sender explains it. It stays if it was added
 *   by hand, if it covers all senders and its tenant is not in $4, or if a sender block remains that belongs
 *   to it or that its tenant received.
 */
export const DELETE_LIFTED = `
  DELETE FROM opt_outs listed WHERE phone_number = ANY ($1) AND (
    (tenant_id = $2 AND NOT EXISTS (SELECT FROM opt_out_senders WHERE opt_out_id = listed.id)) OR (
    tenant_id = ANY ($3) AND source <> 'manual' AND NOT (all_senders AND tenant_id <> ALL ($4)) AND NOT EXISTS (
      SELECT FROM opt_out_senders WHERE phone_number = ANY ($1) AND (opt_out_id = listed.id OR heard_by = listed.tenant_id))))`;

/**
 * Takes a batch of messages as three arrays, and returns the positions of those that must not be sent. The
 * first half finds recipients on the sending tenant's own list. The second finds a block on the message's
 * sender that belongs to the sending tenant or to one of its ancestors (`path`), and that another tenant
 * received. The position -1 is added if an opt-out has ever been erased.
 */
export const FIND_OPTED_OUT = {
  name: 'opt-outs-listed',
  text: `
    WITH asked AS (
      SELECT * FROM unnest($1::text[], $2::text[], $3::text[]) WITH ORDINALITY AS asked (tenant_id, sender, phone_number, place))
    SELECT place::int - 1 AS index FROM asked JOIN opt_outs USING (tenant_id, phone_number) WHERE all_senders
    UNION ALL
    SELECT place::int - 1 FROM asked JOIN opt_out_senders USING (phone_number, sender)
    JOIN opt_outs owners ON owners.id = opt_out_id JOIN tenants ON tenants.id = asked.tenant_id
    WHERE heard_by <> asked.tenant_id AND owners.tenant_id = ANY (path)
    UNION ALL
    (SELECT -1 FROM erased_opt_out_lists LIMIT 1)`,
};
