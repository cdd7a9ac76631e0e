/**
 * The behaviour that every carrier driver must have. To put a new driver through it, add its simulator to
 * simulated-http-carriers.ts, or else to simulated-carriers.ts and the lists below.
 */
import { eventually, TEXT, useSharedGateway } from '../../harness/index.js';
import { useCarrierFixtures } from './carrier-fixtures.js';
import {
  type SimulatedCarrier,
  type SimulatedRemoteCarrier,
  simulateRingCentral,
  simulateSandbox,
  simulateSmpp,
} from './simulated-carriers.js';
import { HTTP_CARRIERS } from './simulated-http-carriers.js';

const gateway = useSharedGateway();
const fixtures = useCarrierFixtures(gateway);

const REMOTE_CARRIERS = Object.entries({
  ...HTTP_CARRIERS,
  ringcentral: simulateRingCentral,
  smpp: simulateSmpp,
});
const CARRIERS = [['sandbox', simulateSandbox] as const, ...REMOTE_CARRIERS];

/**
 * Returns the reply to a connection test that passes. An HTTP vendor adds a warning, since the real one could not
 * call a gateway on loopback.
 */
const passed = (type: string) => ({
  ok: true,
  ...(type in HTTP_CARRIERS && type !== 'http' && { warning: expect.stringContaining('PUBLIC_URL') }),
});

async function connect<Kind extends SimulatedCarrier>(
  type: string,
  startSimulated: () => Promise<Kind>,
  fields: object = {},
) {
  const simulated = await fixtures.run(startSimulated());
  const carrier = await fixtures.tenantWith({
    type,
    config: simulated.config,
    numbers: [TEXT.from],
    ...fields,
  });
  /** Sends a message, and waits until the carrier has accepted it. */
  const sendUntilSent = async (text: object = {}) => {
    const id = await carrier.api.send(text);
    await eventually(async () => expect(await carrier.steps(id)).toContain('sent'));
    return id;
  };
  return { simulated, sendUntilSent, ...carrier };
}

describe.each(CARRIERS)('every carrier: %s', (type, startSimulated: () => Promise<SimulatedCarrier>) => {
  it.concurrent('passes its connection test, and is healthy', async () => {
    const { test, read } = await connect(type, startSimulated);
    expect(await test()).toEqual(passed(type));
    expect(await read()).toMatchObject({ type, health: 'healthy', lastError: null });
  });

  it.concurrent("delivers a message once, under the carrier's id, however often it is reported", async () => {
    const { simulated, api, sendUntilSent, steps } = await connect(type, startSimulated);
    const id = await sendUntilSent({ to: simulated.prepare('delivered') });
    await simulated.report('delivered');
    expect(await api.reaches(id, 'delivered')).toMatchObject({
      rcMessageId: expect.any(String),
      error: null,
    });
    await simulated.report('delivered');
    expect(await steps(id)).toEqual(['accepted', 'sent', 'receipt', 'delivered']);
  });

  it.concurrent('fails a message that was accepted and then not delivered, with the reason', async () => {
    const { simulated, api, sendUntilSent, steps } = await connect(type, startSimulated);
    const id = await sendUntilSent({ to: simulated.prepare('undelivered') });
    await simulated.report('undelivered');
    const { error, errorCode } = await api.reaches(id, 'failed');
    expect([error, errorCode]).toEqual([expect.any(String), expect.any(String)]);
    expect(await steps(id)).toEqual(['accepted', 'sent', 'receipt', 'failed']);
  });

  it.concurrent('does not retry a rejected message, and stays healthy', async () => {
    const { simulated, sendUntil, steps, read } = await connect(type, startSimulated);
    const { messageId, error, errorCode } = await sendUntil('failed', { to: simulated.prepare('rejected') });
    expect([error, errorCode]).toEqual([expect.any(String), expect.any(String)]);
    expect(await steps(messageId)).toEqual(['accepted', 'attempt', 'failed']);
    expect((await read()).health).toBe('healthy');
  });

  it.concurrent('retries after a temporary error', async () => {
    const { simulated, api, sendUntilSent, steps } = await connect(type, startSimulated);
    const id = await sendUntilSent({ to: simulated.prepare('busy') });
    await simulated.report('delivered');
    await api.reaches(id, 'delivered');
    expect(await steps(id)).toEqual(['accepted', 'attempt', 'sent', 'receipt', 'delivered']);
  });

  it.concurrent('stores an inbound message for its tenant', async () => {
    const carrier = await connect(type, startSimulated);
    const reply = { from: TEXT.to, to: TEXT.from, body: 'Да & 1+1 😀' };
    await carrier.simulated.receive(reply, carrier);
    expect(await carrier.inbound()).toMatchObject([{ ...reply, status: 'received' }]);
  });
});

describe.each(REMOTE_CARRIERS)(
  'every carrier behind a network: %s',
  (type, startSimulated: () => Promise<SimulatedRemoteCarrier>) => {
    it.concurrent('sends the longest body whole, and delivers it', async () => {
      const { simulated, api, sendUntilSent } = await connect(type, startSimulated);
      // An emoji at the end of a segment moves to the next one, so a text that fills a limit has few of them.
      const body = simulated.longestUnicodeBody
        ? '😀'.padEnd(simulated.longestUnicodeBody, 'Привет & é+.')
        : 'Привет 😀 & é+ '.repeat(120).slice(0, 1599) + '.';
      const id = await sendUntilSent({ body });
      expect(simulated.accepted().reduce((joined, part) => joined + part.body, '')).toBe(body);
      for (const part of simulated.accepted()) expect(part).toMatchObject({ from: TEXT.from, to: TEXT.to });
      await simulated.report('delivered');
      await api.reaches(id, 'delivered');
    });

    it.concurrent('ends delivered when the receipt comes before the reply', async () => {
      const { simulated, sendUntil, count, carrierId } = await connect(type, startSimulated);
      // A receipt that names our id is applied at once. Any other is kept until the reply comes.
      const kept = () => gateway.query('SELECT FROM message_parts WHERE carrier_id = $1', [carrierId]);
      simulated.reportFirst(() =>
        eventually(async () => expect((await kept()).length + (await count('delivered'))).toBe(1)),
      );
      await sendUntil('delivered');
      expect(simulated.accepted()).toHaveLength(1);
    });

    it.concurrent('keeps a message through an outage, shows the fault, and recovers', async () => {
      const { simulated, api, waitForCarrier } = await connect(type, startSimulated);
      await simulated.stop();
      const id = await api.send();
      await waitForCarrier({
        health: expect.stringMatching(/resting|probing/),
        lastError: expect.any(String),
      });
      await simulated.resume();
      await api.reaches(id, 'sent');
      await waitForCarrier({ health: 'healthy' });
      expect(simulated.accepted()).toEqual([TEXT]);
    });

    it.concurrent('fails the message after a lost reply, when onUnknownOutcome is fail', async () => {
      const { simulated, sendUntil } = await connect(type, startSimulated, { onUnknownOutcome: 'fail' });
      const [, { errorCode }] = await Promise.all([simulated.loseReply(), sendUntil('failed')]);
      expect(errorCode).toBe('unknown_outcome');
      expect(simulated.accepted()).toEqual([TEXT]);
    });

    it.concurrent(
      'fails its connection test with a wrong secret, and never shows or logs the right one',
      async () => {
        const { simulated, read, change, test } = await connect(type, startSimulated);
        const [field] = Object.keys(simulated.wrongSecret);
        const right = (simulated.config as Record<string, string | { key: string }>)[field];
        const secret = typeof right === 'string' ? right : right.key;
        expect(JSON.stringify(await read())).not.toContain(secret);
        await change({ config: simulated.wrongSecret });
        expect(await test()).toEqual({ ok: false, error: expect.any(String) });
        await change({ config: { [field]: right } });
        await eventually(async () => expect(await test()).toEqual(passed(type)));
        expect(await gateway.readLog()).not.toContain(secret);
      },
    );
  },
);

// Some drivers first wait 10 s for a receipt. Outside the groups above, these tests wait at the same time.
it.concurrent.each(REMOTE_CARRIERS)(
  '%s sends again after a lost reply, and notes the possible duplicate',
  async (type, startSimulated) => {
    const { simulated, sendUntilSent, attempts } = await connect(type, startSimulated);
    const [, id] = await Promise.all([simulated.loseReply(), sendUntilSent()]);
    expect((await attempts(id))[0].possibleDuplicate).toBe(true);
    expect(simulated.accepted()).toEqual([TEXT, TEXT]);
  },
);
