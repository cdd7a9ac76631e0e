import pg from 'pg';
import { createDatabase, eventually, TEXT, useGateway } from '../../harness/index.js';
import { TwilioSimulator } from '../../simulators/twilio.js';

// PostgreSQL looks for a deadlock once in each wait. The rival needs time to close the cycle before that.
const gateway = useGateway(async () => ({
  DATABASE_URL: `${await createDatabase()}?options=-c%20deadlock_timeout%3D3s`,
}));
const twilio = new TwilioSimulator();
beforeAll(() => twilio.start());
afterAll(() => twilio.stop());

it("a deadlock over a send's result is retried, logged and counted, and the text goes out once", async () => {
  const { api, tenantId } = await gateway.tenant({ sandbox: false });
  await gateway.carrier(tenantId, { type: 'twilio', config: twilio.config });
  const rival = new pg.Client({ connectionString: gateway.env.DATABASE_URL });
  await rival.connect();
  const blocked = 'SELECT FROM pg_locks WHERE NOT granted AND pg_backend_pid() = ANY (pg_blocking_pids(pid))';

  // The gateway locks the message and then the batch. The rival takes them the other way round, and is slower to give up.
  const deadlocked = new Promise((resolve, reject) => {
    twilio.beforeReply = async () => {
      await rival.query(`BEGIN; SET LOCAL deadlock_timeout = '1min'; SELECT FROM batches FOR UPDATE`);
      const closeCycle = async () => {
        await eventually(async () => expect((await rival.query(blocked)).rowCount).toBeGreaterThan(0));
        await rival.query('SELECT FROM messages FOR UPDATE; COMMIT');
      };
      closeCycle().then(resolve, reject);
    };
  });
  await api.post('/v1/sms/bulk', { from: TEXT.from, body: 'Hi', to: [TEXT.to] }).expect(202);
  await deadlocked.finally(() => rival.end());

  await eventually(async () =>
    expect((await api.get('/v1/sms/batches')).body.batches[0].counts.sent).toBe(1),
  );
  expect(twilio.messages).toHaveLength(1);
  expect(gateway.output).toContain('A deadlock rolled back a transaction');
  await gateway.admin.get('/metrics').expect(200, /^postern_database_deadlocks_total [1-9]/m);
});
