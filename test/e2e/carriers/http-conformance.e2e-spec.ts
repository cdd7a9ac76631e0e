/** What every HTTP vendor's driver must do, beyond conformance.e2e-spec.ts. The vendors are in simulated-http-carriers.ts. */
import { eventually, TEXT, useSharedGateway } from '../../harness/index.js';
import { requestLoopback } from '../../simulators/scripted-api.js';
import { FORM } from '../../simulators/vendor-simulator.js';
import { useCarrierFixtures } from './carrier-fixtures.js';
import { HTTP_CARRIERS, PRIVATE_WORDS, REFUSALS } from './simulated-http-carriers.js';

const gateway = useSharedGateway();
const fixtures = useCarrierFixtures(gateway);

type Type = keyof typeof HTTP_CARRIERS;
const TYPES = Object.keys(HTTP_CARRIERS) as Type[];
/** Twilio's callbacks have a route of their own, with no token, and its driver does not wait for a receipt. */
const TYPES_WITH_TOKEN = TYPES.filter((type) => type !== 'twilio');
/** The generic driver knows no signatures, and has only its token. */
const TYPES_WITH_SIGNATURE = TYPES.filter((type) => type !== 'http');
const REPLY = { from: TEXT.to, to: TEXT.from, body: 'Yes & no = maybe' };

const refusalsFor = (reason: string) =>
  TYPES.flatMap((type) => (reason in REFUSALS[type] ? [[type, REFUSALS[type][reason]] as const] : []));

async function connect(type: Type) {
  const vendor = await fixtures.run(HTTP_CARRIERS[type]());
  const carrier = await fixtures.tenantWith({ type, config: vendor.config, numbers: [TEXT.from] });
  return {
    ...carrier,
    vendor,
    /** Adds a sandbox that is second in line for the same sender. */
    addBackup: () =>
      fixtures.addCarrier(carrier.tenantId, { type: 'sandbox', numbers: [TEXT.from], priority: 200 }),
  };
}

describe('a refusal', () => {
  describe.each([
    { reason: 'throttled', status: 'delivered', restsCarrier: true },
    { reason: 'account', status: 'delivered', restsCarrier: true },
    { reason: 'suspended', status: 'delivered', restsCarrier: true },
    { reason: 'busy', status: 'delivered', restsCarrier: false },
    { reason: 'sender', status: 'delivered', restsCarrier: false },
    { reason: 'message', status: 'failed', restsCarrier: false },
    { reason: 'optedOut', status: 'failed', restsCarrier: false },
  ])('for the reason "$reason"', ({ reason, status, restsCarrier }) => {
    const outcome = status === 'failed' ? 'does not fail over' : 'fails over';
    const health = restsCarrier ? 'rests the carrier' : 'leaves the carrier healthy';

    it.concurrent.each(refusalsFor(reason))(`from %s ${outcome}, and ${health}`, async (type, refusal) => {
      const { vendor, addBackup, sendUntil, api, read, carrierId } = await connect(type);
      const backup = await addBackup();
      vendor.fail(refusal);
      const message = await sendUntil(status);
      const timeline = await api.timeline(message.messageId);
      const carrier = await read();
      expect(timeline.filter((step) => ['attempt', 'sent'].includes(step.type))).toMatchObject([
        { type: 'attempt', carrierId, code: expect.any(String) },
        ...(status === 'failed' ? [] : [{ type: 'sent', carrierId: backup.carrierId }]),
      ]);
      expect(carrier.health !== 'healthy').toBe(restsCarrier);
      expect(JSON.stringify([message, timeline, carrier])).not.toContain(PRIVATE_WORDS);
    });
  });

  it.concurrent.each(TYPES)(
    'of one text by a firewall in front of %s only delays that text',
    async (type) => {
      const { vendor, sendUntil, read } = await connect(type);
      vendor.fail({ status: 403, body: '<html>Request blocked</html>' });
      await sendUntil('sent');
      expect(await read()).toMatchObject({ restingUntil: null, lastError: expect.stringContaining('403') });
    },
  );

  it.concurrent.each(refusalsFor('sender'))(
    'of the sender by %s is final if no carrier is left',
    async (type, refusal) => {
      const { vendor, sendUntil } = await connect(type);
      vendor.fail(refusal);
      expect((await sendUntil('failed')).error).toContain('sender');
      expect(vendor.sends()).toBe(1);
    },
  );
});

describe('an opt-out at the vendor becomes one here', () => {
  async function expectOptedOut({ api, vendor, sendUntil }: Awaited<ReturnType<typeof connect>>) {
    const { optOuts } = (await api.get('/v1/opt-outs').expect(200)).body;
    expect(optOuts).toMatchObject([{ phoneNumber: TEXT.to, source: 'carrier' }]);
    expect((await sendUntil('failed')).errorCode).toBe('opted_out');
    expect(vendor.sends()).toBe(1);
  }

  it.concurrent.each(refusalsFor('optedOut'))('when %s says so at the send', async (type, refusal) => {
    const carrier = await connect(type);
    carrier.vendor.fail(refusal);
    await carrier.sendUntil('failed');
    await expectOptedOut(carrier);
  });

  it.concurrent.each(TYPES)('when %s says so in a receipt', async (type) => {
    const carrier = await connect(type);
    await carrier.sendUntil('sent');
    await carrier.vendor.report('optedOut');
    await expectOptedOut(carrier);
    await carrier.vendor.receive({ ...REPLY, body: 'START' }, carrier);
    await carrier.vendor.report('optedOut');
    await carrier.sendUntil('sent');
  });

  it.concurrent.each(TYPES)(
    'when %s says so after the delivery, but not again after a START',
    async (type) => {
      const carrier = await connect(type);
      const { vendor, sendUntil, steps } = carrier;
      const { messageId } = await sendUntil('sent');
      await vendor.report('delivered');
      await vendor.report('optedOut');
      await expectOptedOut(carrier);
      await vendor.receive({ ...REPLY, body: 'START' }, carrier);
      await vendor.report('optedOut');
      await sendUntil('sent');
      expect(await steps(messageId)).toEqual(['accepted', 'sent', 'receipt', 'delivered', 'receipt']);
    },
  );

  it.concurrent.each(TYPES)(
    'for every tenant that sends from the number on that %s account',
    async (type) => {
      const { vendor, ...carrier } = await connect(type);
      const other = await fixtures.tenantWith({ type, config: vendor.config, numbers: [TEXT.from] });
      await vendor.receive({ ...REPLY, body: 'STOP' }, carrier);
      expect((await other.sendUntil('failed')).errorCode).toBe('opted_out');
    },
  );
});

describe('callbacks', () => {
  it.concurrent.each(TYPES)(
    'of %s change nothing twice when they repeat or come out of order',
    async (type) => {
      const { vendor, sendUntil, steps, inbound, callbackUrl } = await connect(type);
      const { messageId } = await sendUntil('sent');
      await Promise.all([vendor.report('delivered'), vendor.report('delivered')]);
      for (const late of ['sent', 'undelivered', 'delivered'] as const) await vendor.report(late);
      expect(await steps(messageId)).toEqual(['accepted', 'sent', 'receipt', 'delivered']);

      const receive = () => vendor.receive({ ...REPLY, id: 'SM1' }, { callbackUrl });
      const answers = [...(await Promise.all([receive(), receive()])), await receive()];
      expect(answers.map(({ status }) => status)).toEqual([200, 200, 200]);
      expect(await inbound()).toMatchObject([REPLY]);
    },
  );

  it.concurrent.each(TYPES)(
    'of %s keep the country of a number that could be a national one',
    async (type) => {
      const { vendor, inbound, callbackUrl } = await connect(type);
      await vendor.receive({ ...REPLY, from: '+4722345678' }, { callbackUrl });
      expect(await inbound()).toMatchObject([{ from: '+4722345678', to: TEXT.from }]);
    },
  );

  it.concurrent.each(TYPES_WITH_SIGNATURE)(
    'of %s are refused if altered, unsigned or signed by another account',
    async (type) => {
      const { vendor, inbound, callbackUrl } = await connect(type);
      const stranger = await fixtures.run(HTTP_CARRIERS[type]());
      const answers = [
        await vendor.forge(callbackUrl),
        await stranger.receive(REPLY, { callbackUrl }),
        await requestLoopback(callbackUrl, { method: 'POST', headers: FORM, body: 'From=1&To=2' }),
      ];
      expect(answers.map(({ status }) => status)).toEqual([403, 403, 403]);
      expect(await inbound()).toEqual([]);
    },
  );

  it.concurrent.each(TYPES_WITH_TOKEN)(
    'of %s need a token that is neither shown to a reader nor logged',
    async (type) => {
      const { vendor, api, sendUntil, inbound, path, callbackUrl, tenantId } = await connect(type);
      const token = callbackUrl.split('/').at(-1)!;
      const withToken = (other: string) => callbackUrl.replace(token, other);
      expect((await vendor.receive(REPLY, { callbackUrl: withToken('0'.repeat(32)) })).status).toBe(404);
      expect(await inbound()).toEqual([]);

      const reader = await gateway.admin.createKey({ tenantId, scopes: ['carriers:read'] });
      expect((await reader.api.get(path).expect(200)).body.callbackUrl).toBe(withToken('***'));
      expect((await reader.api.get('/v1/carriers').expect(200)).text).not.toContain(token);

      const { messageId } = await sendUntil('sent');
      await Promise.all([
        vendor.report('delivered'),
        vendor.forge(callbackUrl),
        vendor.receive(REPLY, { callbackUrl }),
      ]);
      await api.reaches(messageId, 'delivered');
      const log = await gateway.readLog();
      for (const secret of [token, REPLY.body]) expect(log).not.toContain(secret);
    },
  );
});

describe('a send whose answer is lost', () => {
  it.concurrent.each(TYPES)('is not repeated at %s if a receipt came before the break', async (type) => {
    const { vendor, sendUntil, waitForCarrier } = await connect(type);
    vendor.reportFirst(() => Promise.resolve());
    vendor.loseReply();
    const { messageId } = await sendUntil('delivered');
    await waitForCarrier({ lastError: expect.stringContaining('did not answer') });
    expect(await gateway.query('SELECT lane FROM messages WHERE id = $1', [messageId])).toEqual([
      { lane: null },
    ]);
    expect(vendor.sends()).toBe(1);
  });

  it.concurrent.each(TYPES_WITH_TOKEN)('is settled by a receipt that %s sends afterwards', async (type) => {
    const { vendor, api, attempts, steps } = await connect(type);
    vendor.loseReply();
    const id = await api.send();
    await eventually(async () => expect(await attempts(id)).toHaveLength(1));
    await vendor.report('delivered');
    expect(await steps(id)).toEqual(['accepted', 'attempt', 'sent', 'receipt', 'delivered']);
    expect(vendor.sends()).toBe(1);
  });

  it.concurrent.each(TYPES)('to a bare 500 is repeated at %s itself, and never at a backup', async (type) => {
    const { vendor, addBackup, sendUntil, api, carrierId } = await connect(type);
    await addBackup();
    vendor.fail({ status: 500, body: '<html>Internal Server Error</html>' });
    const [, attempt, sent] = await api.timeline((await sendUntil('sent')).messageId);
    expect([attempt, sent]).toMatchObject([{ possibleDuplicate: true }, { type: 'sent', carrierId }]);
  });

  it.concurrent.each(TYPES_WITH_TOKEN)(
    'waits 10 s for a receipt from %s, as does a 200 with no id',
    async (type) => {
      const { vendor, api, attempts } = await connect(type);
      // To the generic driver, a 200 with no id means a wrong config, and is final.
      for (const fault of type === 'http'
        ? (['drop'] as const)
        : (['drop', { status: 200, body: {} }] as const)) {
        vendor.fail(fault);
        const sentAt = Date.now();
        const id = await api.send();
        await eventually(async () => expect(await attempts(id)).toMatchObject([{ possibleDuplicate: true }]));
        const [{ due_at: dueAt }] = await gateway.query('SELECT due_at FROM messages WHERE id = $1', [id]);
        expect(dueAt.getTime() - sentAt).toBeGreaterThanOrEqual(9990);
      }
    },
  );
});

describe('the connection test', () => {
  it.concurrent.each(TYPES)('of %s sends nothing', async (type) => {
    const { vendor, test } = await connect(type);
    expect((await test()).ok).toBe(true);
    expect(vendor.sends()).toBe(0);
  });
});

describe("a body that is beyond the vendor's limit", () => {
  it.concurrent.each([
    ['telnyx', 'a', 1530],
    ['telnyx', '€', 760],
    ['telnyx', 'я', 670],
    ['plivo', 'я', 737],
  ] as const)(
    'of %s, with "%s" more than %i times, fails as too_long or takes another route',
    async (type, letter, limit) => {
      const { vendor, addBackup, sendUntil } = await connect(type);
      await sendUntil('sent', { body: letter.repeat(limit) });
      const body = letter.repeat(limit + 1);
      expect((await sendUntil('failed', { body })).errorCode).toBe('too_long');
      await addBackup();
      await sendUntil('delivered', { body });
      expect(vendor.sends()).toBe(1);
    },
  );
});
