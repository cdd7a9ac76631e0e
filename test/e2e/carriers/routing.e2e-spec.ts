import { eventually, TEXT, useSharedGateway } from '../../harness/index.js';
import { twilioError, TwilioSimulator } from '../../simulators/twilio-simulator.js';
import { useCarrierFixtures } from './carrier-fixtures.js';

const gateway = useSharedGateway();
const fixtures = useCarrierFixtures(gateway);

const OTHER = '+15550002222';
const throttled = (seconds: number) => ({
  ...twilioError(429, 20429, 'Too Many Requests'),
  headers: { 'retry-after': String(seconds) },
});

async function addTwilio({ tenantId }: { tenantId: string }, fields: object = {}) {
  const twilio = await fixtures.run(new TwilioSimulator().start());
  return {
    twilio,
    ...(await fixtures.addCarrier(tenantId, { type: 'twilio', config: twilio.config, ...fields })),
  };
}

async function withBackup(fields: object = {}) {
  const tenant = await fixtures.addTenant();
  const main = await addTwilio(tenant, { priority: 1, ...fields });
  return { ...tenant, main, backup: await addTwilio(tenant, { priority: 2 }) };
}

/** Creates a carrier with two numbers, and lends the second to a sub-tenant. */
async function withLoan(fields: object = {}) {
  const owner = await fixtures.addTenant();
  const borrower = await fixtures.addTenant(owner.tenantId);
  const carrier = await addTwilio(owner, { numbers: [TEXT.from, OTHER], ...fields });
  await carrier.lend(OTHER, borrower).expect(201);
  return { owner, borrower, ...carrier };
}

describe('choosing a carrier', () => {
  it.concurrent('goes by sender, then by the longest prefix, then by priority', async () => {
    const { tenantId, api, sendUntil } = await fixtures.addTenant();
    const names = new Map<string, string>();
    for (const [name, fields] of Object.entries({
      dearer: { priority: 2 },
      cheaper: { priority: 1 },
      disabled: { priority: 0, isActive: false },
      uk: { prefixes: ['44'], priority: 3 },
      ukMobile: { prefixes: ['+33', '+447'], priority: 4 },
      listing: { numbers: [OTHER, 'Postern'], prefixes: ['+4'], priority: 5 },
    }))
      names.set((await gateway.carrier(tenantId, { type: 'sandbox', ...fields })).carrierId, name);
    const via = async (from: string, to: string) => {
      const [, sent] = await api.timeline((await sendUntil('delivered', { from, to })).messageId);
      return names.get(sent.carrierId);
    };
    expect(await via(TEXT.from, TEXT.to)).toBe('cheaper');
    expect(await via(TEXT.from, '+442079460123')).toBe('uk');
    expect(await via(TEXT.from, '+447700900123')).toBe('ukMobile');
    expect(await via(OTHER, '+447700900123')).toBe('listing');
    expect(await via('Postern', '+447700900123')).toBe('listing');
    expect(await via(OTHER, TEXT.to)).toBe('cheaper');
  });

  it.concurrent('fails a message that no carrier serves, with the reason', async () => {
    const { sendUntil } = await fixtures.tenantWith({ type: 'sandbox', prefixes: ['+44'] });
    expect((await sendUntil('failed')).error).toBe(`No carrier sends from ${TEXT.from} to ${TEXT.to}`);
  });

  it.concurrent(
    'keeps a message that Twilio refuses for its callback address, and names PUBLIC_URL',
    async () => {
      const tenant = await fixtures.addTenant();
      const { twilio, waitForCarrier } = await addTwilio(tenant);
      twilio.isOnInternet = true;
      const id = await tenant.api.send();
      await waitForCarrier({ lastError: expect.stringMatching(/21609.*PUBLIC_URL/) });
      twilio.isOnInternet = false;
      await tenant.api.reaches(id, 'sent');
    },
  );

  it.concurrent("moves a deleted carrier's queue to another", async () => {
    const tenant = await fixtures.addTenant();
    const { twilio, path, waitForCarrier } = await addTwilio(tenant);
    twilio.fail('send', throttled(600));
    const id = await tenant.api.send();
    await waitForCarrier({ health: 'resting' });
    // The other carrier's circuit breaker is open too for now, so only the deletion can make the message move.
    const other = await addTwilio(tenant, { isActive: false });
    await gateway.query(`UPDATE carriers SET resting_until = now() + interval '1 hour' WHERE id = $1`, [
      other.carrierId,
    ]);
    await other.change({ isActive: true });
    await gateway.admin.delete(path).expect(200);
    await gateway.query('UPDATE carriers SET resting_until = NULL WHERE id = $1', [other.carrierId]);
    await eventually(async () => {
      // A message that moved before the line above waits for the end of the hour.
      await gateway.updateWaiting('SET due_at = now() WHERE lane = $1', [other.carrierId]);
      await tenant.api.reaches(id, 'sent', 0);
    });
  });
});

describe('failing over', () => {
  it.concurrent.each([
    ['is down', (twilio: TwilioSimulator) => twilio.stop()],
    ['is throttling', (twilio: TwilioSimulator) => twilio.fail('send', throttled(600))],
    ['refuses for now', (twilio: TwilioSimulator) => twilio.fail('send', twilioError(400, 21611, 'Full'))],
  ])('moves on from a carrier that %s', async (_, breakIt) => {
    const { main, backup, sendUntil, attempts } = await withBackup();
    await breakIt(main.twilio);
    const { messageId } = await sendUntil('sent');
    expect(await attempts(messageId)).toMatchObject([{ carrierId: main.carrierId }]);
    expect(backup.twilio.messages).toHaveLength(1);
  });

  it.concurrent.each([
    ['an opt-out', twilioError(400, 21610, 'Unsubscribed recipient'), '21610'],
    ['a permanent error', twilioError(400, 21211, 'Invalid number'), '21211'],
    ['an unknown outcome', 'drop-reply' as const, 'unknown_outcome'],
  ])('never moves on after %s', async (_, fault, errorCode) => {
    const { main, backup, sendUntil } = await withBackup({ onUnknownOutcome: 'fail' });
    main.twilio.fail('send', fault);
    expect(await sendUntil('failed')).toMatchObject({ errorCode });
    expect([main.twilio.count('send'), backup.twilio.count('send')]).toEqual([1, 0]);
  });

  it.concurrent('retries a message that may have been sent through the same carrier only', async () => {
    const { main, backup, sendUntil } = await withBackup();
    main.twilio.fail('send', 'drop-reply', throttled(1));
    await sendUntil('sent');
    expect([main.twilio.count('send'), backup.twilio.count('send')]).toEqual([3, 0]);
  });

  it.concurrent("never fails over from a real carrier's number to a catch-all sandbox", async () => {
    const tenant = await fixtures.tenantWith({ type: 'sandbox' });
    const { twilio, change } = await addTwilio(tenant, { numbers: [TEXT.from] });
    twilio.fail('send', throttled(1));
    await tenant.sendUntil('sent');
    expect(twilio.messages).toHaveLength(1);
    await change({ isActive: false });
    expect(await tenant.sendUntil('failed')).toMatchObject({ errorCode: 'no_carrier' });
  });

  it.concurrent('gives an untried message back to the preferred carrier once that is healthy', async () => {
    const { main, backup, api } = await withBackup({ isActive: false });
    const id = await api.send({ sendAt: new Date(Date.now() + 3_600_000) });
    await main.change({ isActive: true });
    await gateway.updateWaiting('SET due_at = now() WHERE id = $1', [id]);
    await api.reaches(id, 'sent');
    expect([main.twilio.count('send'), backup.twilio.count('send')]).toEqual([1, 0]);
  });

  it.concurrent("keeps a carrier's address from a tenant that borrows its number", async () => {
    const { borrower, twilio } = await withLoan();
    await twilio.stop();
    const id = await borrower.api.send({ from: OTHER });
    await eventually(async () =>
      expect((await borrower.attempts(id))[0]).toMatchObject({ detail: 'The carrier is unavailable' }),
    );
  });
});

describe('the circuit breaker', () => {
  it.concurrent(
    'opens for a failing carrier, skips that carrier meanwhile, and closes after a probe succeeds',
    async () => {
      const { main, backup, sendUntil } = await withBackup();
      main.twilio.fail('send', throttled(600));
      for (let count = 0; count < 3; count++) await sendUntil('sent');
      expect([main.twilio.count('send'), backup.twilio.count('send')]).toEqual([1, 3]);
      const lastError = 'Twilio answered 429: Too Many Requests (20429)';
      expect(await main.read()).toMatchObject({
        health: 'resting',
        lastError,
        lastErrorAt: expect.any(String),
      });

      await gateway.query('UPDATE carriers SET resting_until = now() WHERE id = $1', [main.carrierId]);
      await main.waitForCarrier({ health: 'probing' });
      await sendUntil('sent');
      expect(main.twilio.messages).toHaveLength(1);
      expect(await main.read()).toMatchObject({ health: 'healthy', restingUntil: null, lastError });
    },
  );

  it.concurrent('probes with one message of a backlog, and backs off longer after each failure', async () => {
    const tenant = await fixtures.addTenant();
    const { twilio, carrierId, read } = await addTwilio(tenant);
    const set = (change: string) => gateway.query(`UPDATE carriers SET ${change} WHERE id = $1`, [carrierId]);
    await set(`failures = 4, resting_until = now() + interval '1 hour'`);
    await Promise.all(Array.from({ length: 10 }, () => tenant.api.send()));
    twilio.fail('send', { status: 503 });
    await set('resting_until = now()');

    await eventually(async () => expect((await read()).lastErrorAt).not.toBeNull());
    const { restingUntil, lastErrorAt } = await read();
    expect([twilio.count('send'), Date.parse(restingUntil) - Date.parse(lastErrorAt)]).toEqual([1, 16_000]);
    await set('resting_until = now()');
    await eventually(async () => expect(await tenant.count('sent')).toBe(10));
  });
});

describe('a lent number', () => {
  it.concurrent('is the only one that its borrower may send from, until it is taken back', async () => {
    const { owner, borrower, path } = await withLoan();
    const sibling = await fixtures.addTenant(owner.tenantId);
    await borrower.sendUntil('sent', { from: OTHER });
    expect((await borrower.sendUntil('failed', { from: TEXT.from })).errorCode).toBe('no_carrier');
    expect((await sibling.sendUntil('failed', { from: OTHER })).errorCode).toBe('no_carrier');

    await gateway.admin.delete(`${path}/loans/${OTHER}`).expect(200);
    expect((await borrower.sendUntil('failed', { from: OTHER })).errorCode).toBe('no_carrier');
  });

  it.concurrent("brings its inbound messages to its holder, and to no other carrier's tenant", async () => {
    const { owner, borrower, twilio, callbackUrl, change } = await withLoan();
    const stranger = await fixtures.tenantWith({ type: 'sandbox', numbers: [OTHER] });
    const receive = (to: string, body: string) => twilio.receive(callbackUrl, { from: TEXT.to, to, body });
    await receive(OTHER, 'Lent');
    await receive(TEXT.from, 'Own');
    await change({ numbers: [TEXT.from] });
    await receive(OTHER, 'No longer lent');

    expect(await borrower.inbound()).toMatchObject([{ body: 'Lent' }]);
    expect(await owner.inbound()).toMatchObject([{ body: 'Own' }, { body: 'No longer lent' }]);
    expect(await stranger.inbound()).toEqual([]);
  });

  it.concurrent('is listed for its borrower, who never sees the carrier', async () => {
    const { borrower, path } = await withLoan();
    const { numbers } = (await borrower.api.get('/v1/numbers').expect(200)).body;
    expect(numbers).toMatchObject([{ number: OTHER, tenantId: borrower.tenantId, carrierId: null }]);
    await borrower.api.get(path).expect(404);
  });

  it.concurrent(
    "must be one of the carrier's numbers, not on loan already, and lent to a sub-tenant",
    async () => {
      const { owner, borrower, lend } = await withLoan();
      await lend('+15550003333', borrower).expect(400, /not one of the carrier's numbers/);
      await lend(OTHER, borrower).expect(409, /on loan already/);
      for (const tenant of [owner, await fixtures.addTenant()])
        await lend(TEXT.from, tenant).expect(400, /below/);
    },
  );
});

describe('nobody waits behind a neighbour', () => {
  it.concurrent('delivers for other tenants while one carrier is throttled and another hangs', async () => {
    const [limited, stuck] = [await fixtures.addTenant(), await fixtures.addTenant()];
    const [throttling, hanging] = [await addTwilio(limited), await addTwilio(stuck)];
    throttling.twilio.fail('send', throttled(600));
    await limited.api.send();
    await throttling.waitForCarrier({ health: 'resting' });
    hanging.twilio.beforeReply = () => new Promise(() => undefined);
    await Promise.all([campaign(limited, TEXT.from, 1000), campaign(stuck, TEXT.from, 1000)]);
    await eventually(() => expect(hanging.twilio.messages).not.toEqual([]));

    await (await fixtures.tenantWith({ type: 'sandbox' })).sendUntil('delivered');
    expect([await limited.count('sent'), await stuck.count('sent')]).toEqual([0, 0]);
    await Promise.all([throttling, hanging].map(({ path }) => gateway.admin.delete(path)));
  });

  it.concurrent(
    "sends a neighbour's messages, and its own single one, ahead of a tenant's campaign",
    async () => {
      const { owner, borrower, twilio, path } = await withLoan({ segmentsPerSecond: 10 });
      await campaign(owner, TEXT.from, 1000);
      await eventually(() => expect(twilio.messages).not.toEqual([]));
      await campaign(borrower, OTHER, 5);
      await Promise.all([borrower.sendUntil('sent', { from: OTHER }), owner.sendUntil('sent')]);
      await eventually(async () => expect(await borrower.count('sent')).toBe(6));
      expect(await owner.count('queued')).toBeGreaterThan(500);
      await gateway.admin.delete(path).expect(200);
    },
  );

  it.concurrent("still sends a campaign during a neighbour's flood of single sends", async () => {
    const { owner, borrower, path } = await withLoan({ segmentsPerSecond: 40 });
    await campaign(owner, TEXT.from, 2000);
    await gateway.updateWaiting('SET priority = 0 WHERE tenant_id = $1', [owner.tenantId]);
    await campaign(borrower, OTHER, 5);
    await eventually(async () => expect(await borrower.count('sent')).toBe(5));
    expect(await owner.count('queued')).toBeGreaterThan(500);
    await gateway.admin.delete(path).expect(200);
  });
});

function campaign({ api }: Awaited<ReturnType<typeof fixtures.addTenant>>, from: string, size: number) {
  const to = Array.from({ length: size }, (_, index) => `+1555${2_000_000 + index}`);
  return api.post('/v1/sms/bulk', { from, to, body: 'Offer' }).expect(202);
}
