import pg from 'pg';
import type { Settings } from '../config/settings.js';
import { describeError } from '../errors/describe-error.js';
import { StartError } from '../errors/start-error.js';
import { ConnectionRepository } from './connection.repository.js';

const CONNECT_TIMEOUT_MS = 5000;
/**
 * Idle connections are closed early, because behind a pooler in session mode (such as PgBouncer) each of them ties
 * up a server connection that another client may be waiting for.
 */
const IDLE_TIMEOUT_MS = 5000;
const FIRST_ANSWER_TIMEOUT_MS = 2 * IDLE_TIMEOUT_MS;

/**
 * A `pg` client that ignores its `error` event. The event fires when the server drops a connection that is checked
 * out of the pool, and it would crash the process if nobody listened. The client's next query fails anyway, and the
 * loss is handled there.
 */
class PooledClient extends pg.Client {
  constructor(config?: pg.ClientConfig) {
    super(config);
    this.on('error', () => undefined);
  }
}

/** Returns the options that every pool and every standalone connection shares. */
export function connectionOptions(settings: Pick<Settings, 'databaseUrl'>): pg.ClientConfig {
  return {
    connectionString: settings.databaseUrl,
    connectionTimeoutMillis: CONNECT_TIMEOUT_MS,
    keepAlive: true,
  };
}

/** Names the host and the setting, and leaves out the rest of the URL, which holds a password. */
export function cannotConnectError(url: string, setting: string, cause: unknown): StartError {
  return new StartError(
    `Cannot connect to the database at ${new URL(url).host} (${setting}): ${describeError(cause)}`,
  );
}

/** Runs the first statement on a new connection. */
export type ConnectionSetUp = (connection: ConnectionRepository) => Promise<void>;

/** Returns the options of a pool. Each new connection runs `setUp` before the pool hands it out. */
export function poolOptions(
  settings: Settings,
  setUp: ConnectionSetUp = (connection) => connection.ping(),
): pg.PoolConfig {
  return {
    ...connectionOptions(settings),
    Client: PooledClient,
    idleTimeoutMillis: IDLE_TIMEOUT_MS,
    // eslint-disable-next-line @typescript-eslint/no-misused-promises -- the pool awaits it, whatever its type says
    onConnect: (client) => setUpConnection(client, setUp),
  };
}

/**
 * Runs a new connection's first statement, with a deadline. A pooler that is full accepts the connection and then
 * holds this statement back for minutes.
 *
 * Session settings belong in this statement and not among the startup parameters, which a pooler drops or refuses,
 * and which `options=` in DATABASE_URL replaces.
 */
export async function setUpConnection(client: pg.ClientBase, setUp: ConnectionSetUp): Promise<void> {
  let timer: NodeJS.Timeout | undefined;
  const overdue = new Promise<never>((_, reject) => {
    const message =
      'Timed out trying to connect: the connection opened, but its first statement got no answer. ' +
      'If there is a pooler, raise its pool size or lower DATABASE_POOL_SIZE';
    timer = setTimeout(() => reject(new Error(message)), FIRST_ANSWER_TIMEOUT_MS);
  });
  await Promise.race([setUp(new ConnectionRepository(client)), overdue]).finally(() => clearTimeout(timer));
}
