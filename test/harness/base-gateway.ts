import { existsSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import pg from 'pg';
import { Client } from './client.js';
import { eventually } from './eventually.js';
import { freePort } from './free-port.js';
import { OpenApiValidator } from './openapi-validator.js';
import { type Env, PosternProcess } from './postern-process.js';

/** The rate limit that tests give their keys, in requests a minute. They poll, which the default would soon refuse. */
export const HIGH_RATE_LIMIT = 1_000_000;

export interface TestTenant {
  tenantId: string;
  appId: string;
  keyId: string;
  apiKey: string;
  webhookSecret: string;
  /** The id of the tenant's sandbox carrier, which takes any sender. */
  carrierId: string;
  /** A client that uses the primary key of the tenant's app. */
  api: Client;
}

/**
 * What a test can do with any running gateway: call its API, create tenants, apps and carriers, run SQL on its database,
 * and add processes to it. `Gateway` is one that a test file has to itself, and `SharedGateway` one that files share.
 */
export abstract class BaseGateway {
  abstract readonly url: string;
  abstract readonly adminKey: string;
  /** The processes that were started through this object, including those that have ended. */
  readonly processes: PosternProcess[] = [];
  /** The settings that every process of this gateway is started with. */
  env: Env = {};
  spec!: OpenApiValidator;
  /** A client that uses the admin key. */
  admin!: Client;
  private pool?: pg.Pool;

  /** Starts one more process on the same database and queues: `start`, `api` or `worker`. */
  async spawn(command: string, env: Env = {}) {
    const ports = { PORT: String(await freePort()), SMPP_PORT: undefined };
    // A worker listens nowhere, so the callback URLs that it hands out must lead to the API.
    const callbacks = command === 'worker' && { PUBLIC_URL: this.url };
    const started = new PosternProcess([command], { ...callbacks, ...this.env, ...ports, ...env });
    this.processes.push(started);
    return started.ready();
  }

  /** Returns a client that sends this credential, or none. */
  as(token?: string) {
    return new Client(this.url, this.spec, token);
  }

  /** Creates a tenant with one app and, unless `sandbox` is false, a sandbox carrier. */
  async tenant(
    options: { parentId?: string; sandbox?: boolean; webhookUrl?: string } = {},
  ): Promise<TestTenant> {
    const { parentId, sandbox = true, webhookUrl } = options;
    const { tenantId } = (await this.admin.post('/v1/tenants', { name: 'Test tenant', parentId }).expect(201))
      .body;
    const carrierId = sandbox ? (await this.carrier(tenantId, { type: 'sandbox' })).carrierId : '';
    return { ...(await this.app(tenantId, { webhookUrl })), carrierId };
  }

  /** Registers one more app in a tenant. `rateLimit: null` leaves its key with the default rate limit. */
  async app(tenantId: string, { rateLimit = HIGH_RATE_LIMIT, ...fields }: Record<string, unknown> = {}) {
    const { body } = await this.admin
      .post('/v1/apps/register', { name: 'Test app', tenantId, ...fields })
      .expect(201);
    await this.query('UPDATE api_keys SET rate_limit = $1 WHERE id = $2', [rateLimit, body.keyId]);
    return { ...body, api: this.as(body.apiKey) } as Omit<TestTenant, 'carrierId'>;
  }

  /** Adds a carrier to a tenant, and returns the body of the reply. */
  async carrier(tenantId: string, fields: object) {
    return (await this.admin.post('/v1/carriers', { tenantId, name: 'Test carrier', ...fields }).expect(201))
      .body;
  }

  /** Runs SQL on the gateway's database, for what no route shows or does, such as moving a time into the past. */
  async query(sql: string, values: unknown[] = []) {
    return (await this.pool!.query(sql, values)).rows;
  }

  /** Changes waiting messages with the SET and WHERE clauses of an UPDATE, and files them anew in the queue. */
  async updateWaiting(clauses: string, values: unknown[] = []) {
    await this.query(
      `WITH changed AS (UPDATE messages ${clauses} RETURNING *),
       replaced AS (DELETE FROM message_slices WHERE message_ids <@ ARRAY(SELECT id FROM changed)::text[] COLLATE "default")
       INSERT INTO message_slices (lane, tenant_id, priority, sender, due_at, expires_at, oldest_created_at, message_ids)
       SELECT lane, tenant_id, priority, sender, due_at, expires_at, created_at, ARRAY[id] FROM changed WHERE lane IS NOT NULL`,
      values,
    );
  }

  /**
   * Returns the output, with every line that the process at `url` has logged before this call. The log is written
   * asynchronously, so a line can arrive after the reply that followed it. This makes one more request and waits for its
   * line. It does not wait for other processes.
   */
  async readLog() {
    const requestId = (await this.as().get('/health')).headers['x-request-id'];
    return eventually(async () => {
      const output = await this.readOutput();
      if (!output.includes(requestId)) throw new Error(`The log never showed the request ${requestId}`);
      return output;
    });
  }

  /** Kills the processes that were started through this object. */
  async stop() {
    await Promise.all(this.processes.map((each) => each.stop('SIGKILL')));
    await this.pool?.end();
  }

  /** Returns what the gateway has printed so far. */
  protected abstract readOutput(): string | Promise<string>;

  /** Sets up `query`, `spec` and `admin`, once the gateway answers at `url`. */
  protected async connect() {
    this.pool = new pg.Pool({ connectionString: this.env.DATABASE_URL, max: 2 }).on('error', () => undefined);
    this.spec = new OpenApiValidator(JSON.parse(await readOpenApiDocument(this.url)));
    this.admin = this.as(this.adminKey);
  }
}

/** Throws if the output of a gateway has a line at the level `error`, in either log format. */
export function assertNoErrorLogged(output: string) {
  const error = /^(\S+ error |.*"level":"error").*(\n.*){0,8}/m.exec(output);
  if (error) throw new Error(`The gateway logged an error:\n${error[0]}`);
}

/**
 * A gateway takes most of a second to generate its OpenAPI document, which no setting affects. So only the first gateway
 * of a test run is asked for it, and the others are checked against a copy.
 */
async function readOpenApiDocument(gatewayUrl: string) {
  const copy = join(process.env.TEST_RUN_FOLDER!, 'openapi.json');
  if (existsSync(copy)) return readFileSync(copy, 'utf8');
  const document = await (await fetch(`${gatewayUrl}/openapi.json`)).text();
  // The rename is atomic, so a test file in another Jest worker never reads half a copy.
  writeFileSync(`${copy}.${process.pid}`, document);
  renameSync(`${copy}.${process.pid}`, copy);
  return document;
}
