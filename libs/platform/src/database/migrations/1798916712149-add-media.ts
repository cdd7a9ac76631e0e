import type { MigrationInterface, QueryRunner } from 'typeorm';

/** No row is rewritten. Pictures are compressed already, so PostgreSQL is told not to try. */
const STATEMENTS = [
  `CREATE TABLE "media_fetches" ("message_id" text COLLATE "C" NOT NULL, "message_created_at" TIMESTAMP(3) WITH TIME ZONE NOT NULL, "tenant_id" text NOT NULL, "carrier_id" text NOT NULL, "sealed_urls" text, "attempts" integer NOT NULL DEFAULT '0', "is_announced" boolean NOT NULL DEFAULT false, "due_at" TIMESTAMP(3) WITH TIME ZONE NOT NULL, CONSTRAINT "media_fetches_pkey" PRIMARY KEY ("message_id")); COMMENT ON COLUMN "media_fetches"."sealed_urls" IS 'sealed'`,
  `CREATE INDEX "media_fetches_tenant_id_due_at_idx" ON "media_fetches"  ("tenant_id", "due_at") `,
  `CREATE TABLE "media_files" ("message_id" text COLLATE "C" NOT NULL, "position" smallint NOT NULL, "bytes" bytea NOT NULL, "message_created_at" TIMESTAMP(3) WITH TIME ZONE NOT NULL, CONSTRAINT "media_files_pkey" PRIMARY KEY ("message_id", "position"))`,
  `CREATE INDEX "media_files_message_created_at_idx" ON "media_files"  ("message_created_at") `,
  `ALTER TABLE "media_files" ALTER "bytes" SET STORAGE EXTERNAL`,
  `ALTER TABLE "messages" ADD "media" jsonb`,
  `ALTER TABLE "messages" ALTER "media" SET STATISTICS 0, ALTER "media_urls" SET STATISTICS 0, ALTER "flash" SET STATISTICS 0, ALTER "carrier_options" SET STATISTICS 0`,
  `ALTER TABLE "prices" ADD "per_mms" bigint`,
];

export class AddMedia1798916712149 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    for (const statement of STATEMENTS) await runner.query(statement);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward: restore a backup'));
  }
}
