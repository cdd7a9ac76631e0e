import { eventually, TEXT, useGateway } from '../../harness/index.js';

const gateway = useGateway();

it('loses no accepted message to kill -9 under load, and resumes within 30 s', async () => {
  const { api, tenantId } = await gateway.tenant({ sandbox: false });
  // The carrier's throughput is limited, so that the kill finds messages both waiting and in flight.
  const { carrierId } = await gateway.carrier(tenantId, { type: 'sandbox', segmentsPerSecond: 20 });
  const accepted: string[] = [];
  const keepSending = async () => {
    for (;;) {
      const reply = await api.post('/v1/sms/send', TEXT).catch(() => undefined);
      if (!reply) return;
      expect(reply.status).toBe(202);
      accepted.push(reply.body.messageId);
    }
  };
  const senders = Array.from({ length: 16 }, keepSending);
  const findInFlight = () => gateway.query('SELECT id FROM messages WHERE leased_until IS NOT NULL');
  await eventually(() => expect(accepted.length).toBeGreaterThan(600));
  await eventually(async () => expect((await findInFlight()).length).toBeGreaterThan(8));
  await gateway.main.stop('SIGKILL');
  await Promise.all(senders);
  // A commit that the dead process had already sent may still be running.
  const itsConnections = `SELECT FROM pg_stat_activity WHERE datname = current_database() AND application_name = 'postern'`;
  await eventually(async () => expect(await gateway.query(itsConnections)).toEqual([]));
  const inFlight = await findInFlight();
  expect(inFlight.length).toBeGreaterThan(0);

  await gateway.query('UPDATE carriers SET segments_per_second = NULL WHERE id = $1', [carrierId]);
  await gateway.restart();
  await eventually(async () => {
    const delivered = await gateway.query(
      `SELECT id FROM messages WHERE id = ANY ($1) AND status = 'delivered'`,
      [accepted],
    );
    expect(delivered).toHaveLength(accepted.length);
  }, 30_000);

  await api.reaches(inFlight[0].id, 'delivered');
  const marked = await gateway.query(
    `SELECT id FROM messages WHERE timeline @> '[{"possibleDuplicate": true}]'`,
  );
  expect(marked.map(({ id }) => id)).toEqual(expect.arrayContaining(inFlight.map(({ id }) => id)));
});
