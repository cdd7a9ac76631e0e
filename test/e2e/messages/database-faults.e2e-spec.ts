/** Sending while the database misbehaves. These tests lock and alter whole tables, so they have their own gateway. */
import pg from 'pg';
import { createDatabase, eventually, TEXT, useGateway } from '../../harness/index.js';
import { TwilioSimulator } from '../../simulators/twilio-simulator.js';

// PostgreSQL looks for a deadlock only once in each lock wait, after `deadlock_timeout`. The test's rival transaction
// needs time to close the cycle before that.
const gateway = useGateway(async () => ({
  DATABASE_URL: `${await createDatabase()}?options=-c%20deadlock_timeout%3D3s`,
}));
const twilio = new TwilioSimulator();
beforeAll(() => twilio.start());
afterAll(() => twilio.stop());

it("a deadlock over a send's result is retried, logged and counted, and the message goes out once", async () => {
  const { api, tenantId } = await gateway.tenant({ sandbox: false });
  await gateway.carrier(tenantId, { type: 'twilio', config: twilio.config });
  const rival = new pg.Client({ connectionString: gateway.env.DATABASE_URL });
  await rival.connect();
  const blocked = 'SELECT FROM pg_locks WHERE NOT granted AND pg_backend_pid() = ANY (pg_blocking_pids(pid))';

  // The gateway locks the message and then the batch. The rival takes them the other way round, and is slower to give up.
  const deadlocked = new Promise((resolve, reject) => {
    twilio.beforeReply = async () => {
      await rival.query(`BEGIN; SET LOCAL deadlock_timeout = '1min'; SELECT FROM batches FOR UPDATE`);
      // The wait runs in PostgreSQL, so that a busy test process cannot delay it past the gateway's check.
      const waitForGateway = `DO $$ BEGIN WHILE NOT EXISTS (${blocked}) LOOP PERFORM pg_sleep(0.01); END LOOP; END $$`;
      rival.query(`${waitForGateway}; SELECT FROM messages FOR UPDATE; COMMIT`).then(resolve, reject);
    };
  });
  await api.post('/v1/sms/bulk', { from: TEXT.from, body: 'Hi', to: [TEXT.to] }).expect(202);
  await deadlocked.finally(() => rival.end());

  await eventually(async () =>
    expect((await api.get('/v1/sms/batches')).body.batches[0].counts.sent).toBe(1),
  );
  expect(twilio.messages).toHaveLength(1);
  expect(await gateway.readLog()).toContain('A deadlock rolled back a transaction');
  await gateway.admin.get('/metrics').expect(200, /^postern_database_deadlocks_total [1-9]/m);
});

/** Ends the connections that are waiting in the given way. Throws if there is none. */
async function cutOff(waitEvent: string) {
  const ended = await gateway.query(
    'SELECT pg_terminate_backend(pid) FROM pg_stat_activity WHERE datname = current_database() AND wait_event = $1',
    [waitEvent],
  );
  expect(ended).not.toEqual([]);
}

it('sends a message whose worker lost the database before it tried the carrier', async () => {
  const { tenantId, api } = await gateway.tenant({ sandbox: false });
  await gateway.carrier(tenantId, { type: 'sandbox', onUnknownOutcome: 'fail' });
  const locked = gateway.query('LOCK opt_outs; SELECT pg_sleep(50)').catch(() => undefined);
  await eventually(async () => {
    const held = `SELECT FROM pg_locks WHERE relation = 'opt_outs'::regclass AND mode = 'AccessExclusiveLock'`;
    expect(await gateway.query(held)).not.toEqual([]);
  });

  const id = await api.send();
  await eventually(() => cutOff('relation'));
  await cutOff('PgSleep');
  await locked;
  await api.reaches(id, 'delivered');
});

it('gives a message another id when its first is taken', async () => {
  const { api } = await gateway.tenant();
  // This trigger stands in for an id collision: it drops the first insert of the message, just as ON CONFLICT would.
  await gateway.query(`
      CREATE TABLE taken (id text);
      CREATE FUNCTION collide() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN
        IF EXISTS (SELECT FROM taken) THEN RETURN NEW; END IF;
        INSERT INTO taken VALUES (NEW.id); RETURN NULL; END $$;
      CREATE TRIGGER collide BEFORE INSERT ON messages FOR EACH ROW WHEN (NEW.body = 'Collides') EXECUTE FUNCTION collide()`);
  const messageId = await api.send({ body: 'Collides' });

  expect(await gateway.query('SELECT id FROM taken')).toEqual([
    { id: expect.not.stringContaining(messageId) },
  ]);
  await api.reaches(messageId, 'delivered');
});
