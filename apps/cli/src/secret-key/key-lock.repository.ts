import type pg from 'pg';
import { ENABLE_KEEP_ALIVE } from '#platform';

const LOCK = `hashtextextended('secret-key', 0)`;

/**
 * Takes the advisory lock on the secret key, which is held until the given connection closes. On a pinned connection
 * the lock belongs to the open transaction, so that it cannot be left behind in a pooler.
 */
export class KeyLockRepository {
  constructor(
    private readonly client: pg.ClientBase,
    private readonly isPinned: boolean,
  ) {}

  /** Returns false, without waiting, if any other connection holds the lock in either mode. */
  async tryLockExclusively(): Promise<boolean> {
    const { rows } = await this.client.query<{ taken: boolean }>(
      `SELECT ${this.isPinned ? 'pg_try_advisory_xact_lock' : 'pg_try_advisory_lock'}(${LOCK}) AS taken`,
    );
    return rows[0]?.taken === true;
  }

  /** Waits while another connection holds the lock exclusively. Keep-alives release the lock if this host vanishes. */
  async lockShared(): Promise<void> {
    await this.client.query(
      this.isPinned
        ? `SELECT pg_advisory_xact_lock_shared(${LOCK})`
        : `${ENABLE_KEEP_ALIVE}; SELECT pg_advisory_lock_shared(${LOCK})`,
    );
  }
}
