import type { MigrationInterface, QueryRunner } from 'typeorm';

/** The new columns have a constant default or none, so no row is rewritten. The index on references reads `messages` once. */
const STATEMENTS = [
  'SET LOCAL statement_timeout = 0',
  `ALTER TABLE "messages" ADD "status_callback_url" text, ADD "origin" jsonb`,
  `ALTER TABLE "messages" ALTER "reference" SET STATISTICS -1, ALTER "status_callback_url" SET STATISTICS 0, ALTER "origin" SET STATISTICS 0`,
  `CREATE INDEX "messages_reference_idx" ON "messages" ("reference") WHERE reference IS NOT NULL`,
  `ALTER TABLE "api_keys" ADD "twilio_token" text, ADD "twilio_token_hash" text, ADD "previous_twilio_token_hash" text`,
  `COMMENT ON COLUMN "api_keys"."twilio_token" IS 'sealed'`,
  `CREATE INDEX "api_keys_twilio_token_hash_idx" ON "api_keys" ("twilio_token_hash") WHERE twilio_token_hash IS NOT NULL`,
  `CREATE INDEX "api_keys_previous_twilio_token_hash_idx" ON "api_keys" ("previous_twilio_token_hash") WHERE previous_twilio_token_hash IS NOT NULL`,
  `ALTER TABLE "webhook_endpoints" ADD "format" text NOT NULL DEFAULT 'postern', ADD "method" text, ADD "key_id" text, ADD "send_replies" boolean NOT NULL DEFAULT false`,
  `ALTER TABLE "webhook_endpoints" ALTER "secret" DROP NOT NULL`,
];

export class AddCallbacksAndFormats1798900000000 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    for (const statement of STATEMENTS) await runner.query(statement);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward: restore a backup'));
  }
}
