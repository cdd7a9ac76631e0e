import type pg from 'pg';

/**
 * Runs BullMQ's statements behind a pooler in transaction mode, where a connection keeps no settings. Each statement
 * gets a transaction of its own, with the settings of `ConnectionRepository.configureForQueues`.
 */
export class PooledQueueRepository {
  constructor(private readonly pool: pg.Pool) {}

  async run(text: string, values?: unknown[]): Promise<pg.QueryResult> {
    const client = await this.pool.connect();
    try {
      await client.query('BEGIN; SET LOCAL search_path = bullmq; SET LOCAL synchronous_commit = off');
      const result = await client.query(text, values);
      await client.query('COMMIT');
      return result;
    } catch (error) {
      // If this fails too, the connection is gone, and the pool discards it.
      await client.query('ROLLBACK').catch(() => undefined);
      throw error;
    } finally {
      client.release();
    }
  }
}
