import { randomBytes } from 'node:crypto';
import pg from 'pg';
import { Client } from './client.js';
import { freePort } from './free-port.js';
import { PosternProcess } from './postern-process.js';
import { RedisServer } from './redis-server.js';
import { Spec } from './spec.js';

/** Tests poll, which the usual limits would soon refuse. */
const AMPLE_RATE = 1_000_000;

type Env = Record<string, string | undefined>;

export interface TestTenant {
  tenantId: string;
  appId: string;
  keyId: string;
  apiKey: string;
  webhookSecret: string;
  /** Of its sandbox carrier, which takes any sender. */
  carrierId: string;
  /** With the primary key of its app. */
  api: Client;
}

/** The built gateway, in processes of its own, on a new database and, in the Redis suites, a new Redis. */
export class Gateway {
  readonly adminKey = `sgw_${randomBytes(16).toString('hex')}`;
  readonly processes: PosternProcess[] = [];
  readonly redis =
    (globalThis as { QUEUE_BACKEND?: string }).QUEUE_BACKEND === 'redis' ? new RedisServer() : undefined;
  /** What every process of this gateway is started with. */
  env: Env = {};
  main!: PosternProcess;
  spec!: Spec;
  admin!: Client;
  private pool?: pg.Pool;

  /** `command` may be `api`, for a gateway whose workers are paused until one is spawned. */
  async start(env: Env = {}, command = 'start') {
    const DATABASE_URL = env.DATABASE_URL ?? (await createDatabase());
    this.pool = new pg.Pool({ connectionString: DATABASE_URL, max: 2 }).on('error', () => undefined);
    const REDIS_URL = (await this.redis?.start())?.url;
    const secrets = { SECRET_KEY: randomBytes(24).toString('hex'), ADMIN_API_KEY: this.adminKey };
    this.env = { DATABASE_URL, REDIS_URL, ...secrets, TRUST_PROXY: '1', DATABASE_POOL_SIZE: '8', ...env };
    this.main = await this.spawn(command, { SMPP_PORT: env.SMPP_PORT, ...(env.PORT && { PORT: env.PORT }) });
    this.spec = new Spec(await (await fetch(`${this.url}/openapi.json`)).json());
    await this.query('UPDATE api_keys SET rate_limit = $1', [AMPLE_RATE]);
    this.admin = this.as(this.adminKey);
    return this;
  }

  get url() {
    return this.main.url;
  }

  /** All that its processes have printed. */
  get output() {
    return this.processes.map(({ output }) => output).join('\n');
  }

  /** One more process on the same stores: `start`, `api` or `worker`. */
  async spawn(command: string, env: Env = {}) {
    const ports = { PORT: String(await freePort()), SMPP_PORT: undefined };
    // A worker listens nowhere, so the callback URLs that it hands out must lead to the API.
    const callbacks = command === 'worker' && { PUBLIC_URL: this.url };
    const started = new PosternProcess([command], { ...callbacks, ...this.env, ...ports, ...env });
    this.processes.push(started);
    return started.ready();
  }

  /** Ends the main process and starts it again on the same ports. */
  async restart(signal: NodeJS.Signals = 'SIGTERM', env: Env = {}, command = 'start') {
    await this.main.stop(signal);
    this.main = await this.spawn(command, { ...this.main.env, ...env });
  }

  as(token?: string) {
    return new Client(this.url, this.spec, token);
  }

  /** A tenant with one app and, unless `sandbox` is false, a sandbox carrier. */
  async tenant(
    options: { parentId?: string; sandbox?: boolean; webhookUrl?: string } = {},
  ): Promise<TestTenant> {
    const { parentId, sandbox = true, webhookUrl } = options;
    const { tenantId } = (await this.admin.post('/v1/tenants', { name: 'Test tenant', parentId }).expect(201))
      .body;
    const carrierId = sandbox ? (await this.carrier(tenantId, { type: 'sandbox' })).carrierId : '';
    return { ...(await this.app(tenantId, { webhookUrl })), carrierId };
  }

  /** One more app in a tenant. `rateLimit: null` leaves its key with the usual limit. */
  async app(tenantId: string, { rateLimit = AMPLE_RATE, ...fields }: Record<string, unknown> = {}) {
    const { body } = await this.admin
      .post('/v1/apps/register', { name: 'Test app', tenantId, ...fields })
      .expect(201);
    await this.query('UPDATE api_keys SET rate_limit = $1 WHERE id = $2', [rateLimit, body.keyId]);
    return { ...body, api: this.as(body.apiKey) } as Omit<TestTenant, 'carrierId'>;
  }

  async carrier(tenantId: string, fields: object) {
    return (await this.admin.post('/v1/carriers', { tenantId, name: 'Test carrier', ...fields }).expect(201))
      .body;
  }

  /** For what no route shows or does, such as moving a time into the past. */
  async query(sql: string, values: unknown[] = []) {
    return (await this.pool!.query(sql, values)).rows;
  }

  async stop() {
    await Promise.all(this.processes.map((each) => each.stop('SIGKILL')));
    await Promise.all([this.redis?.stop(), this.pool?.end()]);
  }
}

export async function createDatabase() {
  const url = new URL(process.env.TEST_DATABASE_URL!);
  const client = new pg.Client({ connectionString: url.href });
  await client.connect();
  const name = `test_${randomBytes(6).toString('hex')}`;
  await client.query(`CREATE DATABASE ${name} TEMPLATE template0`).finally(() => client.end());
  url.pathname = name;
  return url.href;
}

/** A gateway for the enclosing file or `describe`. Any error that it logs fails the suite. */
export function useGateway(env: Env | (() => Env | Promise<Env>) = {}, command = 'start') {
  const gateway = new Gateway();
  beforeAll(async () => void (await gateway.start(typeof env === 'function' ? await env() : env, command)));
  afterAll(async () => {
    await gateway.stop();
    const error = /^(\S+ error |.*"level":"error").*(\n.*){0,8}/m.exec(gateway.output);
    if (error) throw new Error(`The gateway logged an error:\n${error[0]}`);
  });
  return gateway;
}
