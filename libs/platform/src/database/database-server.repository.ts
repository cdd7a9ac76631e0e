import type pg from 'pg';

export interface VersionAndEncoding {
  /** PostgreSQL's major version, such as 18. */
  readonly major: number;
  readonly encoding: string;
}

/** The statements that `prepareDatabase` runs before it migrates, on the connection that will migrate. */
export class DatabaseServerRepository {
  constructor(private readonly client: pg.ClientBase) {}

  async readVersionAndEncoding(): Promise<VersionAndEncoding> {
    const { rows } = await this.client.query(
      `SELECT current_setting('server_version_num')::int / 10000 AS major, getdatabaseencoding() AS encoding`,
    );
    return rows[0] as VersionAndEncoding;
  }

  /** Waits until no other process is migrating. The lock is released when the transaction ends. */
  async lockMigrations(): Promise<void> {
    await this.client.query(`SELECT pg_advisory_xact_lock(hashtextextended('migrations', 0))`);
  }
}
