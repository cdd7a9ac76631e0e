import type { MigrationInterface, QueryRunner } from 'typeorm';

const STATEMENTS = [
  `ALTER TABLE "messages" ADD "media_urls" text array`,
  `ALTER TABLE "messages" ADD "flash" boolean`,
  `ALTER TABLE "messages" ADD "carrier_options" jsonb`,
];

export class AddMessageOptions1798915993663 implements MigrationInterface {
  async up(runner: QueryRunner): Promise<void> {
    for (const statement of STATEMENTS) await runner.query(statement);
  }

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward: restore a backup'));
  }
}
