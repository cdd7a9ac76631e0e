/**
 * The behaviour that every carrier driver must have. To put a new driver through it, add its simulator to
 * simulated-carriers.ts and to the lists below.
 */
import { eventually, TEXT, useSharedGateway } from '../../harness/index.js';
import { type Peer, ringCentralPeer, sandboxPeer, smppPeer, twilioPeer } from './peers.js';
import { useRig } from './rig.js';

const gateway = useSharedGateway();
const rig = useRig(gateway);

const REMOTE_PEERS = Object.entries({ twilio: twilioPeer, ringcentral: ringCentralPeer, smpp: smppPeer });
const PEERS = [['sandbox', sandboxPeer] as const, ...REMOTE_PEERS];

/**
 * Returns the reply to a connection test that passes. Twilio adds a warning, since the real one could not call a
 * gateway on loopback.
 */
const passed = (type: string) => ({
  ok: true,
  ...(type === 'twilio' && { warning: expect.stringContaining('PUBLIC_URL') }),
});

async function connect<Kind extends Peer>(type: string, startPeer: () => Promise<Kind>, fields: object = {}) {
  const peer = await rig.run(startPeer());
  const carrier = await rig.tenantWith({ type, config: peer.config, numbers: [TEXT.from], ...fields });
  /** Sends a message, and waits until the carrier has accepted it. */
  const handOver = async (text: object = {}) => {
    const id = await carrier.api.send(text);
    await eventually(async () => expect(await carrier.steps(id)).toContain('sent'));
    return id;
  };
  return { peer, handOver, ...carrier };
}

describe.each(PEERS)('every carrier: %s', (type, startPeer: () => Promise<Peer>) => {
  it.concurrent('passes its connection test, and is healthy', async () => {
    const { test, read } = await connect(type, startPeer);
    expect(await test()).toEqual(passed(type));
    expect(await read()).toMatchObject({ type, health: 'healthy', lastError: null });
  });

  it.concurrent("delivers a message once, under the carrier's id, however often it is reported", async () => {
    const { peer, api, handOver, steps } = await connect(type, startPeer);
    const id = await handOver({ to: peer.prepare('delivered') });
    await peer.report('delivered');
    expect(await api.reaches(id, 'delivered')).toMatchObject({
      rcMessageId: expect.any(String),
      error: null,
    });
    await peer.report('delivered');
    expect(await steps(id)).toEqual(['accepted', 'sent', 'receipt', 'delivered']);
  });

  it.concurrent('fails a message that was accepted and then not delivered, with the reason', async () => {
    const { peer, api, handOver, steps } = await connect(type, startPeer);
    const id = await handOver({ to: peer.prepare('undelivered') });
    await peer.report('undelivered');
    const { error, errorCode } = await api.reaches(id, 'failed');
    expect([error, errorCode]).toEqual([expect.any(String), expect.any(String)]);
    expect(await steps(id)).toEqual(['accepted', 'sent', 'receipt', 'failed']);
  });

  it.concurrent('does not retry a rejected message, and stays healthy', async () => {
    const { peer, ends, steps, read } = await connect(type, startPeer);
    const { messageId, error, errorCode } = await ends('failed', { to: peer.prepare('rejected') });
    expect([error, errorCode]).toEqual([expect.any(String), expect.any(String)]);
    expect(await steps(messageId)).toEqual(['accepted', 'attempt', 'failed']);
    expect((await read()).health).toBe('healthy');
  });

  it.concurrent('retries after a temporary error', async () => {
    const { peer, api, handOver, steps } = await connect(type, startPeer);
    const id = await handOver({ to: peer.prepare('busy') });
    await peer.report('delivered');
    await api.reaches(id, 'delivered');
    expect(await steps(id)).toEqual(['accepted', 'attempt', 'sent', 'receipt', 'delivered']);
  });

  it.concurrent('stores an inbound message for its tenant', async () => {
    const carrier = await connect(type, startPeer);
    const reply = { from: TEXT.to, to: TEXT.from, body: 'Да & 1+1 😀' };
    await carrier.peer.receive(reply, carrier);
    expect(await carrier.inbound()).toMatchObject([{ ...reply, status: 'received' }]);
  });
});

describe.each(REMOTE_PEERS)('every carrier behind a network: %s', (type, startPeer) => {
  it.concurrent('sends the longest body whole, and delivers it', async () => {
    const { peer, api, handOver } = await connect(type, startPeer);
    const body = 'Привет 😀 & é+ '.repeat(120).slice(0, 1599) + '.';
    const id = await handOver({ body });
    expect(peer.taken().reduce((joined, part) => joined + part.body, '')).toBe(body);
    for (const part of peer.taken()) expect(part).toMatchObject({ from: TEXT.from, to: TEXT.to });
    await peer.report('delivered');
    await api.reaches(id, 'delivered');
  });

  it.concurrent('ends delivered when the receipt comes before the reply', async () => {
    const { peer, ends, count, carrierId } = await connect(type, startPeer);
    // A receipt that names our id is applied at once. Any other is kept until the reply comes.
    const kept = () => gateway.query('SELECT FROM message_parts WHERE carrier_id = $1', [carrierId]);
    peer.reportFirst(() =>
      eventually(async () => expect((await kept()).length + (await count('delivered'))).toBe(1)),
    );
    await ends('delivered');
    expect(peer.taken()).toHaveLength(1);
  });

  it.concurrent('keeps a message through an outage, shows the fault, and recovers', async () => {
    const { peer, api, shows } = await connect(type, startPeer);
    await peer.stop();
    const id = await api.send();
    await shows({ health: expect.stringMatching(/resting|probing/), lastError: expect.any(String) });
    await peer.resume();
    await api.reaches(id, 'sent');
    await shows({ health: 'healthy' });
    expect(peer.taken()).toEqual([TEXT]);
  });

  it.concurrent('sends again after a lost reply, and notes the possible duplicate', async () => {
    const { peer, handOver, attempts } = await connect(type, startPeer);
    const [, id] = await Promise.all([peer.loseReply(), handOver()]);
    expect((await attempts(id))[0].possibleDuplicate).toBe(true);
    expect(peer.taken()).toEqual([TEXT, TEXT]);
  });

  it.concurrent('fails the message after a lost reply, when onUnknownOutcome is fail', async () => {
    const { peer, ends } = await connect(type, startPeer, { onUnknownOutcome: 'fail' });
    const [, { errorCode }] = await Promise.all([peer.loseReply(), ends('failed')]);
    expect(errorCode).toBe('unknown_outcome');
    expect(peer.taken()).toEqual([TEXT]);
  });

  it.concurrent(
    'fails its connection test with a wrong secret, and never shows or logs the right one',
    async () => {
      const { peer, read, change, test } = await connect(type, startPeer);
      const [field] = Object.keys(peer.wrongSecret);
      const secret = (peer.config as Record<string, string>)[field];
      expect(JSON.stringify(await read())).not.toContain(secret);
      await change({ config: peer.wrongSecret });
      expect(await test()).toEqual({ ok: false, error: expect.any(String) });
      await change({ config: { [field]: secret } });
      await eventually(async () => expect(await test()).toEqual(passed(type)));
      expect(await gateway.readOutput()).not.toContain(secret);
    },
  );
});
