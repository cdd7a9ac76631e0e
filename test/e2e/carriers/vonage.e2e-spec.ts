/** What is particular to Vonage. The API and the worker run apart, so a send and its receipts meet only in the database. */
import { eventually, TEXT, useGateway } from '../../harness/index.js';
import { requestLoopback } from '../../simulators/scripted-api.js';
import type { Callback } from '../../simulators/vendor-simulator.js';
import { VonageSimulator } from '../../simulators/vonage-simulator.js';
import { useCarrierFixtures } from './carrier-fixtures.js';

const gateway = useGateway({}, 'api');
const fixtures = useCarrierFixtures(gateway);
let secondApi: { url: string };
beforeAll(async () => ([secondApi] = await Promise.all([gateway.spawn('api'), gateway.spawn('worker')])));

const REPLY = { from: TEXT.to, to: TEXT.from, body: 'Да & a=b 😀' };
const PARTS = ['а'.repeat(67), 'б'.repeat(67), 'в 😀'];
const LONG = PARTS.join('');

async function connect(settings: Partial<VonageSimulator> = {}) {
  const vonage = await fixtures.run(Object.assign(new VonageSimulator(), settings).start());
  const carrier = await fixtures.tenantWith({
    type: 'vonage',
    config: vonage.config,
    numbers: [TEXT.from, 'Acme'],
  });
  return {
    ...carrier,
    vonage,
    async post(...callbacks: Callback[]) {
      for (const callback of callbacks) expect((await vonage.post(callback, 1)).status).toBe(200);
    },
    receipts: (status: string, code?: number) => vonage.receipts(vonage.messages[0], status, code),
    partsOf: (body: string, reference?: number) =>
      vonage.inbound(carrier.callbackUrl, { ...REPLY, body }, reference),
    bodies: async () => (await carrier.inbound()).map(({ body }) => body),
    statusOf: async (id: string) => (await carrier.api.get(`/v1/sms/status/${id}`).expect(200)).body.status,
    waitingParts: () => gateway.query('SELECT FROM smpp_long_texts WHERE owner_id = $1', [carrier.carrierId]),
  };
}

describe('a send', () => {
  it.concurrent('names its alphabet, our id, and flash and an expiry only when asked to', async () => {
    const { vonage, sendUntil } = await connect();
    const { messageId, rcMessageId } = await sendUntil('sent', { body: 'é € @' });
    await sendUntil('sent', {
      from: 'Acme',
      body: 'ê',
      flash: true,
      expiresAt: new Date(Date.now() + 600_000),
    });
    const [plain, flash] = vonage.messages.map(({ request }) => request);
    expect(rcMessageId).toBe(vonage.messages[0].id);
    expect(plain).toEqual({
      from: '15550001111',
      to: '15551234567',
      text: 'é € @',
      type: 'text',
      'client-ref': messageId,
      'status-report-req': true,
      callback: expect.stringContaining(messageId),
    });
    expect(flash).toMatchObject({ from: 'Acme', type: 'unicode', 'message-class': 0 });
    expect(flash.ttl).toBeGreaterThan(500_000);
    expect(flash.ttl).toBeLessThanOrEqual(600_000);
  });

  it.concurrent('fails, and goes nowhere else, if only some of its parts were taken', async () => {
    const { vonage, sendUntil, tenantId } = await connect({ partStatuses: [0, 1, 0] });
    await fixtures.addCarrier(tenantId, { type: 'sandbox', priority: 200 });
    expect((await sendUntil('failed', { body: LONG })).error).toBe(
      'Vonage took only 2 of 3 parts: too many requests (1)',
    );
    expect(vonage.count('send')).toBe(1);
  });

  it.concurrent('fails too if the receipt for a part that was taken overtakes the reply', async () => {
    const { vonage, sendUntil, post, receipts } = await connect({ partStatuses: [0, 1, 0] });
    vonage.beforeReply = () => post(receipts('delivered')[0]);
    expect((await sendUntil('failed', { body: LONG })).error).toContain('only 2 of 3 parts');
  });

  it.concurrent('is tried again if all its parts were throttled', async () => {
    const { vonage, sendUntil } = await connect({ partStatuses: [1, 1, 1] });
    await sendUntil('sent', { body: LONG });
    expect(vonage.messages).toMatchObject([{ body: LONG }]);
  });

  it.concurrent("is settled by its client-ref when the receipt comes to the account's URL", async () => {
    const { vonage, api, attempts, post, callbackUrl } = await connect();
    vonage.fail('send', 'drop-reply');
    const id = await api.send();
    await eventually(async () => expect(await attempts(id)).toHaveLength(1));
    await post(...vonage.receipts({ ...vonage.messages[0], callbackUrl }, 'delivered'));
    await api.reaches(id, 'delivered');
  });
});

describe.each(['comes first', 'is overtaken by a receipt', 'is lost'])(
  'a long text, when the reply %s,',
  (order) => {
    /** Sends a text of three parts, and reports the second as delivered, twice. */
    async function sendWithOnePartDelivered() {
      const carrier = await connect();
      const { vonage, api, post, receipts, attempts, carrierId } = carrier;
      const deliverSecond = () => post(receipts('delivered')[1]);
      if (order === 'is lost') vonage.fail('send', 'drop-reply');
      if (order === 'is overtaken by a receipt') vonage.beforeReply = deliverSecond;
      const id = await api.send({ body: LONG });
      const awaited = () => gateway.query('SELECT FROM message_parts WHERE carrier_id = $1', [carrierId]);
      await eventually(async () => expect([...(await attempts(id)), ...(await awaited())]).not.toEqual([]));
      await deliverSecond();
      await deliverSecond();
      return { ...carrier, id };
    }

    it.concurrent('is delivered only when all its parts are', async () => {
      const { vonage, id, post, receipts, statusOf, steps } = await sendWithOnePartDelivered();
      const [first, , third] = receipts('delivered');
      await post(third, third, ...receipts('buffered'));
      expect(await statusOf(id)).toBe('sent');
      await post(first);
      expect(await statusOf(id)).toBe('delivered');
      expect((await steps(id)).filter((step) => step === 'receipt')).toHaveLength(3);
      expect(vonage.count('send')).toBe(1);
    });

    it.concurrent('fails when another part does', async () => {
      const { id, api, post, receipts } = await sendWithOnePartDelivered();
      await post(receipts('expired', 2)[2]);
      expect((await api.reaches(id, 'failed')).error).toBe(
        'Vonage reports expired: the handset is unreachable (2)',
      );
    });
  },
);

describe('a callback', () => {
  it.concurrent.each([
    ['md5hash', 'query'],
    ['md5', 'json'],
    ['sha1', 'form'],
    ['sha256', 'json'],
    ['sha512', 'query'],
  ] as const)('is checked with %s, in a %s', async (signatureMethod, format) => {
    const { vonage, post, partsOf, inbound } = await connect({ signatureMethod, format });
    await post(...partsOf(REPLY.body));
    vonage.signatureMethod = signatureMethod === 'md5' ? 'md5hash' : 'md5';
    expect((await vonage.post(partsOf('Wrong method')[0], 1)).status).toBe(403);
    vonage.signatureSecret = undefined;
    expect((await vonage.post(partsOf('Unsigned')[0], 1)).status).toBe(403);
    expect(await inbound()).toMatchObject([REPLY]);
  });

  it.concurrent('needs no signature if the carrier has no signature secret', async () => {
    const { post, partsOf, inbound, path } = await connect({ signatureSecret: undefined });
    await gateway.admin
      .put(path, { config: { signatureMethod: 'sha256' } })
      .expect(400)
      .expect('X-Error-Field', 'config.signatureMethod');
    await post(...partsOf(REPLY.body));
    expect(await inbound()).toMatchObject([REPLY]);
  });

  it.concurrent(
    'is answered if it is empty, and refused with the cure if it is from the Messages API',
    async () => {
      const { vonage, callbackUrl } = await connect();
      expect((await requestLoopback(callbackUrl, {})).status).toBe(200);
      const answer = await vonage.post(vonage.sign(callbackUrl, { message_uuid: '1', text: 'Hi' }), 1);
      expect([answer.status, await answer.text()]).toEqual([400, expect.stringContaining('SMS API')]);
    },
  );

  it.concurrent('keeps a short code as it is', async () => {
    const { vonage, post, inbound, callbackUrl } = await connect();
    await post(...vonage.inbound(callbackUrl, { ...REPLY, from: '492345', to: '44556' }));
    expect(await inbound()).toMatchObject([{ from: '492345', to: '44556' }]);
  });

  it.concurrent('with binary data is stored in hexadecimal', async () => {
    const { vonage, post, bodies, callbackUrl } = await connect();
    const parties = { msisdn: '15551234567', to: '15550001111' };
    await post(vonage.sign(callbackUrl, { ...parties, messageId: '1', type: 'binary', data: '00FF10' }));
    expect(await bodies()).toEqual(['00ff10']);
  });

  it.concurrent('with a START that was held up does not undo a newer STOP', async () => {
    const { vonage, post, partsOf, sendUntil, callbackUrl } = await connect();
    const held = vonage.inbound(callbackUrl, {
      ...REPLY,
      body: 'START',
      receivedAt: new Date(Date.now() - 60_000),
    });
    await post(...partsOf('STOP'), ...held);
    expect((await sendUntil('failed')).errorCode).toBe('opted_out');
    await post(...partsOf('START'));
    await sendUntil('sent');
  });
});

describe('the parts of an inbound text', () => {
  const atSecondApi = (callback: Callback) => ({
    ...callback,
    url: callback.url.replace(gateway.url, secondApi.url),
  });

  it.concurrent('are joined in any order, at any process, however often each comes', async () => {
    const { post, partsOf, inbound, waitingParts } = await connect();
    const [first, second, third] = partsOf(LONG);
    await post(third, atSecondApi(first), third);
    expect(await inbound()).toEqual([]);
    await post(atSecondApi(second), second, third, first, second);
    expect(await inbound()).toMatchObject([{ ...REPLY, body: LONG }]);
    expect(await waitingParts()).toEqual([]);
  });

  it.concurrent('make one message when all come twice at once, at two processes', async () => {
    const { post, partsOf, bodies, waitingParts, carrierId } = await connect();
    await Promise.all(partsOf(LONG).flatMap((part) => [post(part), post(atSecondApi(part))]));
    await gateway.query('UPDATE smpp_long_texts SET give_up_at = now() WHERE owner_id = $1', [carrierId]);
    await eventually(async () => expect(await waitingParts()).toEqual([]));
    expect(await bodies()).toEqual([LONG]);
  });

  it.concurrent('make a new message when the handset uses their reference again', async () => {
    const { post, partsOf, bodies } = await connect();
    const earlier = partsOf(LONG, 7);
    await post(...earlier, earlier[1], ...partsOf(LONG, 7), ...partsOf(LONG.toUpperCase(), 7).reverse());
    expect((await bodies()).sort()).toEqual([LONG.toUpperCase(), LONG, LONG]);
  });

  it.concurrent('are stored without the part that never comes', async () => {
    const { post, partsOf, bodies, carrierId } = await connect();
    const [first, , third] = partsOf(LONG);
    await post(third, first);
    await gateway.query('UPDATE smpp_long_texts SET give_up_at = now() WHERE owner_id = $1', [carrierId]);
    await eventually(async () => expect(await bodies()).toEqual([PARTS[0] + PARTS[2]]));
  });
});
