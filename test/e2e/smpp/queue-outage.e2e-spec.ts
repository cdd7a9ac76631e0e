import { eventually, useGateway } from '../../harness/index.js';
import { SmscSimulator } from '../../simulators/smsc-simulator.js';

describe('queues in PostgreSQL', () => {
  const gateway = useGateway({ REDIS_URL: undefined });
  let smsc: SmscSimulator;
  beforeAll(async () => void (smsc = await SmscSimulator.start({})));
  afterAll(() => smsc.stop());

  it('serve a carrier whose worker started while they were unavailable', async () => {
    const { api, tenantId } = await gateway.tenant({ sandbox: false });
    await gateway.query('ALTER SCHEMA bullmq RENAME TO away');
    await gateway.carrier(tenantId, { type: 'smpp', config: smsc.config });
    await eventually(() => expect(smsc.sessions.size).toBe(1));
    // Only one of the queues' errors is logged in ten seconds, so this one may miss a few turns.
    await eventually(() => expect(gateway.readOutput()).toMatch(/The queue failed.*migrat/i), 90_000);
    await gateway.query('ALTER SCHEMA away RENAME TO bullmq');

    expect(await api.reaches(await api.send(), 'delivered')).toMatchObject({ status: 'delivered' });
  });
});
