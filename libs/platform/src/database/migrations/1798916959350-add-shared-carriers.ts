import type { MigrationInterface, QueryRunner } from 'typeorm';

const STATEMENTS = [
  `ALTER TABLE "carriers" ADD "shared" boolean NOT NULL DEFAULT false`,
  `ALTER TABLE "opt_out_senders" DROP CONSTRAINT "opt_out_senders_pkey"`,
  `ALTER TABLE "opt_out_senders" ADD CONSTRAINT "opt_out_senders_pkey" PRIMARY KEY ("opt_out_id", "sender", "heard_by")`,
  `CREATE INDEX "carriers_tenant_id_idx" ON "carriers"  ("tenant_id") WHERE shared`,
];

export class AddSharedCarriers1798916959350 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    for (const statement of STATEMENTS) await runner.query(statement);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward: restore a backup'));
  }
}
