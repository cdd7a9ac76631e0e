import type { MigrationInterface, QueryRunner } from 'typeorm';

const STATEMENTS = [
  `CREATE TABLE "vonage_joined_parts" ("carrier_id" text NOT NULL, "ref" text NOT NULL, "created_at" TIMESTAMP(3) WITH TIME ZONE NOT NULL DEFAULT now(), CONSTRAINT "vonage_joined_parts_pkey" PRIMARY KEY ("carrier_id", "ref"))`,
  `CREATE INDEX "vonage_joined_parts_created_at_idx" ON "vonage_joined_parts"  ("created_at") `,
  `ALTER TABLE "vonage_joined_parts" ADD CONSTRAINT "vonage_joined_parts_carrier_id_fkey" FOREIGN KEY ("carrier_id") REFERENCES "carriers"("id") ON DELETE CASCADE ON UPDATE NO ACTION`,
];

export class AddVonageJoinedParts1798916922552 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    for (const statement of STATEMENTS) await runner.query(statement);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward: restore a backup'));
  }
}
