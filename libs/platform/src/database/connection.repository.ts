import pg from 'pg';

/** Makes the server notice within 20 s that this host has vanished, and so release the connection's locks. */
export const ENABLE_KEEP_ALIVE =
  'SET tcp_keepalives_idle = 5; SET tcp_keepalives_interval = 5; SET tcp_keepalives_count = 3';

/**
 * The statements whose effect lasts as long as one connection: its settings, its advisory locks and LISTEN. It wraps
 * that connection, so it is built with `new` rather than injected.
 */
export class ConnectionRepository {
  constructor(private readonly client: pg.ClientBase) {}

  async ping(): Promise<void> {
    await this.client.query('SELECT 1');
  }

  async enableKeepAlive(): Promise<void> {
    await this.client.query(ENABLE_KEEP_ALIVE);
  }

  /** Points the connection at BullMQ's tables. A job only wakes a worker, so its commit need not wait for the disk. */
  async configureForQueues(): Promise<void> {
    await this.client.query('SET search_path = bullmq; SET synchronous_commit = off');
  }

  /** Returns false, without waiting, if another connection holds the lock. */
  async tryLock(name: string): Promise<boolean> {
    const { rows } = await this.client.query<{ yes: boolean }>(
      'SELECT pg_try_advisory_lock(hashtextextended($1, 0)) AS yes',
      [name],
    );
    return rows[0]?.yes === true;
  }

  async unlock(name: string): Promise<void> {
    await this.client.query('SELECT pg_advisory_unlock(hashtextextended($1, 0))', [name]);
  }

  async listen(channel: string): Promise<void> {
    await this.client.query(`LISTEN ${pg.escapeIdentifier(channel)}`);
  }
}
