/** Where the API and the worker share a process, a message that finds its lane at work skips the queue. */
import { eventually, useSharedGateway } from '../../harness/index.js';
import { SmscSimulator } from '../../simulators/smsc-simulator.js';

const gateway = useSharedGateway();
const OPTED_OUT = '+15551239999';

it('a steady stream leaves in order and once, respects an opt-out, and leaves nothing in the queue', async () => {
  const smsc = await SmscSimulator.start();
  try {
    const { api, tenantId } = await gateway.tenant({ sandbox: false });
    await gateway.carrier(tenantId, { type: 'smpp', config: { ...smsc.config, window: 50 } });
    await api.post('/v1/opt-outs', { phoneNumber: OPTED_OUT }).expect(201);
    await api.reaches(await api.send({ body: 'Bound' }), 'delivered');
    // The carrier holds one reply back, which keeps the lane's turn running while the others come.
    let release!: () => void;
    smsc.script.push({ after: new Promise<void>((resolve) => (release = resolve)) });
    const ids = [await api.send({ body: 'Held' })];
    await eventually(() => expect(smsc.submits).toHaveLength(2));

    const bodies = Array.from({ length: 30 }, (_, index) => `Message ${index}`);
    for (const body of bodies) ids.push(await api.send({ body }));
    const refused = await api.send({ to: OPTED_OUT });
    release();

    for (const id of ids) await api.reaches(id, 'delivered');
    expect(await api.reaches(refused, 'failed')).toMatchObject({ errorCode: 'opted_out' });
    expect(smsc.submits.map(({ text }) => text)).toEqual(['Bound', 'Held', ...bodies]);
    await eventually(async () =>
      expect(await gateway.query('SELECT FROM message_slices WHERE tenant_id = $1', [tenantId])).toEqual([]),
    );
  } finally {
    await smsc.stop();
  }
});
