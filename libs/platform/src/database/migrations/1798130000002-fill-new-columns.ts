import type { MigrationInterface, QueryRunner } from 'typeorm';

/** The audit log has always named who made or rotated a key, and who invited a user. */
const fromAudit = (table: string, maker: string, action: string): string => `
  UPDATE ${table} SET ${maker}_key_id = actor_key_id, ${maker}_user_id = actor_user_id, ${maker}_tenant_id = actor_tenant_id
  FROM (
    SELECT DISTINCT ON (target_id) * FROM audit_entries
    WHERE action = '${action}' AND actor_key_id IS DISTINCT FROM target_id ORDER BY target_id, created_at DESC) entry
  WHERE target_id = ${table}.id`;

/**
 * For each STOP, the number of ours that it came to, and the tenant whose carrier has that number. Where retention has
 * removed the message, every number that its tenant had on loan then counts.
 */
const STOPS = `
  SELECT listed.*, carriers.tenant_id AS owner_id, CASE direction WHEN 'inbound' THEN recipient ELSE sender END AS our_number
  FROM opt_outs listed JOIN messages ON messages.id = message_id COLLATE "C" JOIN carriers ON carriers.id = messages.carrier_id
  UNION ALL
  SELECT listed.*, carriers.tenant_id, loans.number FROM opt_outs listed
  JOIN number_loans loans ON loans.tenant_id = listed.tenant_id AND loans.created_at <= listed.created_at
  JOIN carriers ON carriers.id = loans.carrier_id
  WHERE source <> 'manual' AND NOT EXISTS (SELECT FROM messages WHERE messages.id = message_id COLLATE "C")`;

const STATEMENTS = [
  fromAudit('api_keys', 'made_by', 'key.create'),
  fromAudit('api_keys', 'rotated_by', 'key.rotate'),
  fromAudit('users', 'made_by', 'user.create'),

  // A STOP to a lent number binds its owner too, and with it every other tenant that the number is lent to.
  `INSERT INTO opt_outs (id, tenant_id, phone_number, all_senders, source, created_at)
   SELECT 'opt_' || left(md5(id || owner_id), length(id) - 4), owner_id, phone_number, false, source, created_at FROM (${STOPS}) stop
   ON CONFLICT DO NOTHING`,
  `INSERT INTO opt_out_senders (opt_out_id, sender, phone_number, heard_by)
   SELECT owners.id, our_number, stop.phone_number, stop.tenant_id FROM (${STOPS}) stop
   JOIN opt_outs owners ON owners.tenant_id = owner_id AND owners.phone_number = stop.phone_number
   ON CONFLICT DO NOTHING`,

  // Nothing says whether the sender of a waiting text chose its expiry, so the carrier is told of it as it would have been.
  'UPDATE messages SET has_own_expiry = true WHERE lane IS NOT NULL',

  `UPDATE batches SET failures = causes FROM (
     SELECT batch_id, jsonb_object_agg(code, jsonb_build_object('error', error, 'count', count)) AS causes FROM (
       SELECT batch_id, coalesce(error_code, '') AS code, coalesce(max(error), 'No reason was given') AS error, count(*)
       FROM messages WHERE batch_id IS NOT NULL AND status = 'failed' GROUP BY 1, 2) counted
     GROUP BY 1) failed
   WHERE batches.id = batch_id COLLATE "C"`,
];

export class FillNewColumns1798130000002 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    for (const statement of STATEMENTS) await runner.query(statement);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward: restore a backup'));
  }
}
