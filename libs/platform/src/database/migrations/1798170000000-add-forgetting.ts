import type { MigrationInterface, QueryRunner } from 'typeorm';

/** The new columns have a constant default or none, and the new indexes are on new tables, so no row is read. */
const STATEMENTS = [
  `ALTER TABLE "tenants" ADD "redact_after_seconds" integer`,
  `ALTER TABLE "messages" ADD "redacted" boolean NOT NULL DEFAULT false`,
  `ALTER TABLE "webhook_log" ADD "redacted" boolean NOT NULL DEFAULT false`,
  `ALTER TABLE "batches" ADD "redacted" integer NOT NULL DEFAULT '0'`,
  `ALTER TABLE "smpp_outbox" ADD "message_id" text`,
  `CREATE TABLE "erasures" ("id" text NOT NULL, "kind" text NOT NULL, "tenant_id" text, "tenant_ids" text array, "sealed_number" text, "cutoff" TIMESTAMP(3) WITH TIME ZONE NOT NULL, "step" text, "step_cursor" text, "erased_messages" bigint NOT NULL DEFAULT '0', "due_at" TIMESTAMP(3) WITH TIME ZONE, "finished_at" TIMESTAMP(3) WITH TIME ZONE, "created_at" TIMESTAMP(3) WITH TIME ZONE NOT NULL DEFAULT now(), CONSTRAINT "erasures_pkey" PRIMARY KEY ("id")); COMMENT ON COLUMN "erasures"."sealed_number" IS 'sealed'`,
  `CREATE INDEX "erasures_due_at_idx" ON "erasures" ("due_at") WHERE due_at IS NOT NULL`,
  `CREATE INDEX "erasures_created_at_id_idx" ON "erasures" ("created_at", "id")`,
  `CREATE TABLE "messages_to_forget" ("list_id" text COLLATE "C" NOT NULL, "message_id" text COLLATE "C" NOT NULL, "message_created_at" TIMESTAMP(3) WITH TIME ZONE NOT NULL, "check_at" TIMESTAMP(3) WITH TIME ZONE NOT NULL, CONSTRAINT "messages_to_forget_pkey" PRIMARY KEY ("list_id", "message_id"))`,
  `CREATE INDEX "messages_to_forget_list_id_check_at_idx" ON "messages_to_forget" ("list_id", "check_at")`,
  `CREATE TABLE "redaction_cursors" ("tenant_id" text NOT NULL, "listed_until" TIMESTAMP(3) WITH TIME ZONE NOT NULL, CONSTRAINT "redaction_cursors_pkey" PRIMARY KEY ("tenant_id"))`,
  `CREATE TABLE "erased_recipients" ("ending_digest" text COLLATE "C" NOT NULL, "carrier_id" text COLLATE "C" NOT NULL, "created_at" TIMESTAMP(3) WITH TIME ZONE NOT NULL DEFAULT now(), CONSTRAINT "erased_recipients_pkey" PRIMARY KEY ("ending_digest", "carrier_id"))`,
  `CREATE INDEX "erased_recipients_created_at_idx" ON "erased_recipients" ("created_at")`,
  `CREATE TABLE "erased_opt_out_lists" ("tenant_id" text NOT NULL, CONSTRAINT "erased_opt_out_lists_pkey" PRIMARY KEY ("tenant_id"))`,
];

export class AddForgetting1798170000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    for (const statement of STATEMENTS) await runner.query(statement);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward: restore a backup'));
  }
}
