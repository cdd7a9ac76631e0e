import type { MigrationInterface, QueryRunner } from 'typeorm';

/** The new column of `messages` has no default, and the indexes are on new tables, so no row is read. */
const STATEMENTS = [
  `CREATE TABLE "verifications" ("id" text NOT NULL, "tenant_id" text NOT NULL, "app_id" text NOT NULL, "profile_id" text, "recipient" text NOT NULL, "status" text NOT NULL, "sealed_code" text, "sends" jsonb NOT NULL, "wrong_checks" smallint NOT NULL, "is_sandboxed" boolean NOT NULL, "expires_at" TIMESTAMP(3) WITH TIME ZONE NOT NULL, "created_at" TIMESTAMP(3) WITH TIME ZONE NOT NULL DEFAULT now(), "updated_at" TIMESTAMP(3) WITH TIME ZONE NOT NULL DEFAULT now(), CONSTRAINT "verifications_pkey" PRIMARY KEY ("id")); COMMENT ON COLUMN "verifications"."sealed_code" IS 'sealed'`,
  `CREATE INDEX "verifications_created_at_idx" ON "verifications" ("created_at")`,
  `CREATE INDEX "verifications_tenant_id_created_at_idx" ON "verifications" ("tenant_id", "created_at")`,
  `CREATE INDEX "verifications_expires_at_idx" ON "verifications" ("expires_at") WHERE status = 'pending'`,
  `CREATE INDEX "verifications_app_id_recipient_idx" ON "verifications" ("app_id", "recipient") WHERE status = 'pending'`,
  `CREATE TABLE "verification_profiles" ("id" text NOT NULL, "tenant_id" text NOT NULL, "app_id" text NOT NULL, "name" text NOT NULL, "code_length" smallint NOT NULL, "allows_custom_code" boolean NOT NULL, "warns_not_to_share" boolean NOT NULL, "created_at" TIMESTAMP(3) WITH TIME ZONE NOT NULL DEFAULT now(), "updated_at" TIMESTAMP(3) WITH TIME ZONE NOT NULL DEFAULT now(), CONSTRAINT "verification_profiles_pkey" PRIMARY KEY ("id"))`,
  `CREATE INDEX "verification_profiles_app_id_created_at_id_idx" ON "verification_profiles" ("app_id", "created_at", "id")`,
  `ALTER TABLE "messages" ADD "sealed_body" text`,
  `COMMENT ON COLUMN "messages"."sealed_body" IS 'sealed'`,
];

export class AddVerifications1798906562632 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    for (const statement of STATEMENTS) await runner.query(statement);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward: restore a backup'));
  }
}
