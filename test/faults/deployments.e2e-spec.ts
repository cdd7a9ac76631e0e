/**
 * Ways of deploying the gateway that have their own ways to fail: PgBouncer, connection options, and a Redis that fails
 * over.
 */
import { Redis } from 'ioredis';
import { createDatabase, eventually, freePort, Gateway, Receiver, RedisServer } from '../harness/index.js';
import { SmscSimulator } from '../simulators/smsc-simulator.js';
import { PgBouncer } from './pgbouncer.js';
import { TcpProxy } from './tcp-proxy.js';

const RECOVERY_MS = 30_000;

const started: { stop(): Promise<unknown> }[] = [];
afterAll(() => Promise.all(started.map((each) => each.stop())));

async function run<Thing extends { stop(): Promise<unknown> }>(starting: Promise<Thing>) {
  const thing = await starting;
  started.push(thing);
  return thing;
}

/**
 * Sets up a tenant, and returns a function that sends one message and waits for its webhook. That takes both kinds of
 * queue: an SMPP carrier's own, and the shared one.
 */
async function withTraffic(gateway: Gateway) {
  const [smsc, receiver] = await Promise.all([run(SmscSimulator.start()), run(new Receiver().start())]);
  const { tenantId, api } = await gateway.tenant({ sandbox: false });
  await gateway.carrier(tenantId, { type: 'smpp', config: smsc.config });
  await api.post('/v1/webhook-endpoints', { url: receiver.url, events: ['sms_status'] }).expect(201);
  return async () => {
    const id = await api.send();
    await eventually(
      () =>
        expect(receiver.requests.map(({ body }) => body)).toContainEqual(
          expect.objectContaining({ messageId: id, status: 'delivered' }),
        ),
      RECOVERY_MS,
    );
  };
}

it.concurrent(
  'sends behind PgBouncer, with the queues on PostgreSQL and the default pool sizes',
  async () => {
    const { url } = await run(new PgBouncer().start(await createDatabase()));
    const gateway = await run(
      new Gateway().start({ DATABASE_URL: url, REDIS_URL: undefined, DATABASE_POOL_SIZE: undefined }),
    );
    const sendOne = await withTraffic(gateway);
    await Promise.all(Array.from({ length: 50 }, sendOne));
    await gateway.admin.get('/ready').expect(200);
  },
);

it.concurrent('sends with options= in DATABASE_URL', async () => {
  const DATABASE_URL = `${await createDatabase()}?options=${encodeURIComponent('-c statement_timeout=60s')}`;
  const gateway = await run(new Gateway().start({ DATABASE_URL, REDIS_URL: undefined }));
  await (
    await withTraffic(gateway)
  )();
});

it.concurrent('sends again after Redis fails over, with api and worker apart', async () => {
  const [first, second, third] = await Promise.all([1, 2, 3].map(() => run(new RedisServer().start())));
  const proxy = await run(new TcpProxy(first.url).start());
  const gateway = await run(new Gateway().start({ REDIS_URL: proxy.url }, 'api'));
  await gateway.spawn('worker');
  const sendOne = await withTraffic(gateway);
  await sendOne();

  // The old primary is made a replica, and keeps its connections.
  proxy.target = second.url;
  const old = new Redis(first.url);
  await old.replicaof('127.0.0.1', Number(new URL(second.url).port)).finally(() => old.disconnect());
  await sendOne();

  // The old primary's connections go silent.
  proxy.target = third.url;
  proxy.silence();
  await sendOne();
  await eventually(() => gateway.admin.get('/ready').expect(200));
});

it.concurrent('reports a broken queue in the log, /ready and the metrics of each process', async () => {
  const gateway = await run(new Gateway().start({}, 'api'));
  const port = await freePort();
  const worker = await gateway.spawn('worker', { WORKER_METRICS_PORT: String(port) });
  const callers = [gateway.admin, gateway.admin.at({ url: `http://127.0.0.1:${port}` })];
  const allShow = (status: number, isUp: number) =>
    eventually(async () => {
      for (const caller of callers) {
        await caller.get('/ready').expect(status);
        await caller.get('/metrics').expect(200, new RegExp(`^postern_queue_up ${isUp}$`, 'm'));
      }
    });
  await allShow(200, 1);

  await gateway.redis!.stop();
  await allShow(503, 0);
  for (const each of [gateway.main, worker])
    await eventually(() => expect(each.output).toContain('The queue cannot work'));
  await gateway.redis!.start();
  await allShow(200, 1);
});
