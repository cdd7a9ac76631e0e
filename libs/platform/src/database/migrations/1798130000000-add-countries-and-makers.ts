import type { MigrationInterface, QueryRunner } from 'typeorm';

const STATEMENTS = [
  `CREATE TABLE "twilio_cursors" ("carrier_id" text NOT NULL, "read_until" TIMESTAMP(3) WITH TIME ZONE NOT NULL, CONSTRAINT "twilio_cursors_pkey" PRIMARY KEY ("carrier_id"))`,
  `CREATE TABLE "partial_deliveries" ("message_id" text NOT NULL, "due_at" TIMESTAMP(3) WITH TIME ZONE NOT NULL, CONSTRAINT "partial_deliveries_pkey" PRIMARY KEY ("message_id"))`,
  `CREATE INDEX "partial_deliveries_due_at_idx" ON "partial_deliveries"  ("due_at") `,
  `CREATE TABLE "opt_out_senders" ("opt_out_id" text NOT NULL, "sender" text NOT NULL, "phone_number" text NOT NULL, "heard_by" text NOT NULL, CONSTRAINT "opt_out_senders_pkey" PRIMARY KEY ("opt_out_id", "sender"))`,
  `CREATE INDEX "opt_out_senders_phone_number_sender_idx" ON "opt_out_senders"  ("phone_number", "sender") `,
  `ALTER TABLE "users" ADD "made_by_key_id" text`,
  `ALTER TABLE "users" ADD "made_by_user_id" text`,
  `ALTER TABLE "users" ADD "made_by_tenant_id" text`,
  `ALTER TABLE "api_keys" ADD "smpp_alphabet" text NOT NULL DEFAULT 'gsm'`,
  `ALTER TABLE "api_keys" ADD "made_by_key_id" text`,
  `ALTER TABLE "api_keys" ADD "made_by_user_id" text`,
  `ALTER TABLE "api_keys" ADD "made_by_tenant_id" text`,
  `ALTER TABLE "api_keys" ADD "rotated_by_key_id" text`,
  `ALTER TABLE "api_keys" ADD "rotated_by_user_id" text`,
  `ALTER TABLE "api_keys" ADD "rotated_by_tenant_id" text`,
  `ALTER TABLE "carriers" ADD "country" text`,
  `ALTER TABLE "ringcentral_connections" ADD "group_pauses" jsonb NOT NULL DEFAULT '{}'`,
  `ALTER TABLE "messages" ADD "possible_opt_out" boolean NOT NULL DEFAULT false`,
  `ALTER TABLE "messages" ADD "has_own_expiry" boolean NOT NULL DEFAULT false`,
  `ALTER TABLE "batches" ADD "failures" jsonb NOT NULL DEFAULT '{}'`,
  `ALTER TABLE "opt_outs" ADD "all_senders" boolean NOT NULL DEFAULT true`,
  `ALTER TABLE "opt_outs" ADD "stopped_at" TIMESTAMP(3) WITH TIME ZONE`,
  `CREATE INDEX "messages_tenant_id_created_at_idx" ON "messages"  ("tenant_id", "created_at") WHERE possible_opt_out`,
  `CREATE INDEX "message_parts_carrier_id_created_at_idx" ON "message_parts"  ("carrier_id", "created_at") WHERE message_id IS NULL`,
  `ALTER TABLE "twilio_cursors" ADD CONSTRAINT "twilio_cursors_carrier_id_fkey" FOREIGN KEY ("carrier_id") REFERENCES "carriers"("id") ON DELETE CASCADE ON UPDATE NO ACTION`,
  `ALTER TABLE "opt_out_senders" ADD CONSTRAINT "opt_out_senders_opt_out_id_fkey" FOREIGN KEY ("opt_out_id") REFERENCES "opt_outs"("id") ON DELETE CASCADE ON UPDATE NO ACTION`,
];

export class AddCountriesAndMakers1798130000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    for (const statement of STATEMENTS) await runner.query(statement);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward: restore a backup'));
  }
}
