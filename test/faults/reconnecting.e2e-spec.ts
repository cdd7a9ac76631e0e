/** A process that connects to PostgreSQL again, and succeeds only in part at first. */
import { Logger } from '@nestjs/common';
import { isDatabaseUnavailable } from '../../libs/platform/src/database/database-errors.js';
import { DatabaseSession } from '../../libs/platform/src/database/database-session.js';
import { QueueBackend } from '../../libs/platform/src/queues/queue-backend.js';
import { createDatabase, eventually, Gateway } from '../harness/index.js';
import { TcpProxy } from './tcp-proxy.js';

let proxy: TcpProxy;
beforeEach(async () => void (proxy = await new TcpProxy(await createDatabase()).start()));
afterEach(() => proxy.stop());

it('a worker takes the job that came during an outage, even if its first look for one fails', async () => {
  const gateway = new Gateway('postgres');
  const expectRows = (sql: string) =>
    eventually(async () => expect(await gateway.query(sql)).not.toEqual([]));
  try {
    await gateway.start({ DATABASE_URL: proxy.target }, 'api');
    const worker = await gateway.spawn('worker', { DATABASE_URL: proxy.url });
    const { api } = await gateway.tenant();
    await api.reaches(await api.send(), 'delivered');
    await expectRows('SELECT WHERE NOT EXISTS (SELECT FROM bullmq.job)');

    proxy.refusalsLeft = Infinity;
    proxy.dropConnections();
    await eventually(() => expect(worker.output).toContain('The queue cannot work'));
    const messageId = await api.send();
    // With the lane's job and the monitor's both waiting, every later job is a duplicate and notifies nobody.
    await expectRows(`SELECT FROM bullmq.job WHERE state = 'waiting' HAVING count(*) >= 2`);

    // The worker can listen again, but its query for waiting jobs, which reads this table, fails.
    await gateway.query('ALTER TABLE bullmq.meta RENAME TO away');
    proxy.refusalsLeft = 0;
    await expectRows(
      `SELECT FROM pg_stat_activity WHERE datname = current_database() AND state = 'idle'
       AND query ~ 'AS (present|next_delay)'`,
    );
    await gateway.query('ALTER TABLE bullmq.away RENAME TO meta');

    expect(await api.reaches(messageId, 'delivered')).toMatchObject({ messageId });
  } finally {
    await gateway.stop();
  }
});

it('a lock that was asked for while connecting failed is not left held', async () => {
  const [session, rival] = [proxy.url, proxy.target].map(
    (databaseUrl) => new DatabaseSession({ databaseUrl } as never),
  );
  try {
    proxy.refusalsLeft = 1;
    const results = await Promise.allSettled([session.tryLock('first'), session.tryLock('second')]);

    expect(results.map((each) => each.status === 'rejected' && isDatabaseUnavailable(each.reason))).toEqual([
      true,
      true,
    ]);
    expect(await session.tryLock('first')).toBeDefined();
    expect(await rival.tryLock('second')).toBeDefined();
  } finally {
    await Promise.all([session, rival].map((each) => each.onApplicationShutdown()));
  }
});

it.each([
  ['while the process runs is logged', false, 1],
  ['after the shutdown, as the embedded database stops, is not logged', true, 0],
])("the loss of a queue's connection %s", async (_, isShutDown, warnings) => {
  const warn = jest.spyOn(Logger.prototype, 'warn').mockImplementation();
  const backend = new QueueBackend({ databaseUrl: proxy.url } as never, {} as never);
  if (isShutDown) await backend.onApplicationShutdown();
  proxy.refusalsLeft = Infinity;
  const worker = backend.openWorker('lanes', 1, () => Promise.resolve());
  try {
    await eventually(() => expect(backend.takeWorkerError()).toBeDefined());
    expect(warn).toHaveBeenCalledTimes(warnings);
  } finally {
    await worker.close();
    warn.mockRestore();
  }
});
