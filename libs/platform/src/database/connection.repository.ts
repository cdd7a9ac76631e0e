import pg from 'pg';

/** Makes the server notice within 20 s that this host has vanished, and so release the connection's locks. */
export const ENABLE_KEEP_ALIVE =
  'SET tcp_keepalives_idle = 5; SET tcp_keepalives_interval = 5; SET tcp_keepalives_count = 3';

/**
 * A lock's name is written into the statement. Passed as a parameter, it would leave a portal open until the next
 * statement, whose snapshot would hold back vacuum on a pinned connection.
 */
const lockKey = (name: string): string => `hashtextextended(${pg.escapeLiteral(name)}, 0)`;

/**
 * The statements whose effect lasts as long as one connection: its settings, its advisory locks and LISTEN. It wraps
 * that connection, so it is built with `new` rather than injected.
 */
export class ConnectionRepository {
  constructor(private readonly client: pg.ClientBase) {}

  /** The process id that came with the login. PostgreSQL announces the real one, and a pooler makes one up. */
  get announcedPid(): unknown {
    return 'processID' in this.client ? this.client.processID : undefined;
  }

  async readBackendPid(): Promise<number | undefined> {
    return (await this.client.query<{ pid: number }>('SELECT pg_backend_pid() AS pid')).rows[0]?.pid;
  }

  async ping(): Promise<void> {
    await this.client.query('SELECT 1');
  }

  async enableKeepAlive(): Promise<void> {
    await this.client.query(ENABLE_KEEP_ALIVE);
  }

  /**
   * Opens the transaction of a pinned connection, which `pinned-connection.ts` explains. It writes nothing and keeps
   * no snapshot between statements, so it does not hold back vacuum. Its timeouts replace those of the server, of
   * which `transaction_timeout` exists from PostgreSQL 17 on.
   */
  async pin(): Promise<void> {
    await this.client.query(
      `BEGIN ISOLATION LEVEL READ COMMITTED; SET LOCAL idle_in_transaction_session_timeout = '20s';
       SET LOCAL application_name = 'postern-session';
       SELECT set_config('transaction_timeout', '0', true) WHERE current_setting('transaction_timeout', true) <> '0'`,
    );
  }

  /** Points the connection at BullMQ's tables. A job only wakes a worker, so its commit need not wait for the disk. */
  async configureForQueues(): Promise<void> {
    await this.client.query('SET search_path = bullmq; SET synchronous_commit = off');
  }

  /** Returns false, without waiting, if another connection holds the lock. */
  async tryLock(name: string): Promise<boolean> {
    const { rows } = await this.client.query<{ yes: boolean }>(
      `SELECT pg_try_advisory_lock(${lockKey(name)}) AS yes`,
    );
    return rows[0]?.yes === true;
  }

  /** Tells whether another connection holds the lock. Outside a transaction, this leaves nothing held. */
  async isLockedElsewhere(name: string): Promise<boolean> {
    const { rows } = await this.client.query<{ yes: boolean }>(
      `SELECT NOT pg_try_advisory_xact_lock(${lockKey(name)}) AS yes`,
    );
    return rows[0]?.yes === true;
  }

  async unlock(name: string): Promise<void> {
    await this.client.query(`SELECT pg_advisory_unlock(${lockKey(name)})`);
  }

  async listen(channel: string): Promise<void> {
    await this.client.query(`LISTEN ${pg.escapeIdentifier(channel)}`);
  }
}
