import { randomBytes } from 'node:crypto';
import pg from 'pg';
import { assertNoErrorLogged, BaseGateway, HIGH_RATE_LIMIT } from './base-gateway.js';
import type { Env, PosternProcess } from './postern-process.js';
import { RedisServer } from './redis-server.js';

/** Where the gateway keeps its queues in this suite. jest.config.js sets the global for the suites that use Redis. */
export const queueBackend = () => (globalThis as { QUEUE_BACKEND?: string }).QUEUE_BACKEND ?? 'postgres';

/**
 * The built gateway (dist/), run as child processes on a new database and, in the Redis suites, a new Redis.
 *
 * A start takes seconds of CPU. Give a file a `Gateway` of its own only if it needs special settings, stops processes,
 * or looks at the whole database. Any other file should call `useSharedGateway`.
 */
export class Gateway extends BaseGateway {
  readonly adminKey = `sgw_${randomBytes(16).toString('hex')}`;
  readonly redis: RedisServer | undefined;
  /** The process that `url` leads to. */
  main!: PosternProcess;

  constructor(backend = queueBackend()) {
    super();
    this.redis = backend === 'redis' ? new RedisServer() : undefined;
  }

  /** With the command `api`, the gateway accepts messages but sends none until a worker is spawned. */
  async start(env: Env = {}, command = 'start') {
    const DATABASE_URL = env.DATABASE_URL ?? (await createDatabase());
    const REDIS_URL = (await this.redis?.start())?.url;
    const secrets = { SECRET_KEY: randomBytes(24).toString('hex'), ADMIN_API_KEY: this.adminKey };
    this.env = { DATABASE_URL, REDIS_URL, ...secrets, TRUST_PROXY: '1', DATABASE_POOL_SIZE: '8', ...env };
    this.main = await this.spawn(command, { SMPP_PORT: env.SMPP_PORT, ...(env.PORT && { PORT: env.PORT }) });
    await this.connect();
    await this.query('UPDATE api_keys SET rate_limit = $1', [HIGH_RATE_LIMIT]);
    return this;
  }

  get url() {
    return this.main.url;
  }

  /** Returns what the processes have printed so far. While they run, the last lines may be missing: see `readLog`. */
  readOutput() {
    return this.processes.map(({ output }) => output).join('\n');
  }

  /** Ends the main process and starts it again on the same ports. */
  async restart(signal: NodeJS.Signals = 'SIGTERM', env: Env = {}, command = 'start') {
    await this.main.stop(signal);
    this.main = await this.spawn(command, { ...this.main.env, ...env });
  }

  override async stop() {
    await super.stop();
    await this.redis?.stop();
  }
}

/** Creates an empty database on the test run's PostgreSQL server, and returns its URL. */
export async function createDatabase() {
  const url = new URL(process.env.TEST_DATABASE_URL!);
  const client = new pg.Client({ connectionString: url.href });
  await client.connect();
  const name = `test_${randomBytes(6).toString('hex')}`;
  await client.query(`CREATE DATABASE ${name} TEMPLATE template0`).finally(() => client.end());
  url.pathname = name;
  return url.href;
}

/** Starts a gateway for the enclosing file or `describe`, and stops it afterwards. Any error that it logs fails the file. */
export function useGateway(env: Env | (() => Env | Promise<Env>) = {}, command = 'start') {
  const gateway = new Gateway();
  beforeAll(async () => void (await gateway.start(typeof env === 'function' ? await env() : env, command)));
  afterAll(async () => {
    await gateway.stop();
    assertNoErrorLogged(gateway.readOutput());
  });
  return gateway;
}
