import pg from 'pg';

/**
 * Shares one connection pool between TypeORM and `DatabaseService`, so that DATABASE_POOL_SIZE limits both.
 *
 * `DatabaseService` needs the pool itself, because TypeORM cannot run a named prepared statement. TypeORM neither
 * accepts a ready pool nor hands out its own, but its `driver` option says which `pg` module to use. So it is given
 * one whose `Pool` class records the instance here. TypeORM still configures, opens and closes the pool.
 */
export class DatabasePool {
  private pool?: pg.Pool;

  /** Returns the value for TypeORM's `driver` option. */
  createDriver(): object {
    const record = (pool: pg.Pool): void => void (this.pool = pool);
    class RecordedPool extends pg.Pool {
      constructor(config?: pg.PoolConfig) {
        super(config);
        record(this);
      }
    }
    return { ...pg, Pool: RecordedPool };
  }

  /** Returns the pool, which exists once TypeORM's `DataSource` has been initialised. */
  get(): pg.Pool {
    if (!this.pool) throw new Error('TypeORM has not opened its connection pool');
    return this.pool;
  }
}
