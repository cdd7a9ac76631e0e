import { type Client, eventually, TEXT, useSharedGateway } from '../../harness/index.js';
import { twilioError, TwilioSimulator } from '../../simulators/twilio-simulator.js';

const gateway = useSharedGateway();
const [twilio, shared] = [new TwilioSimulator(), new TwilioSimulator()];
beforeAll(() => Promise.all([twilio.start(), shared.start()]));
afterAll(() => Promise.all([twilio.stop(), shared.stop()]));

async function reply(api: Client, body: string): Promise<string> {
  return (await api.post('/v1/sandbox/inbound', { from: TEXT.to, to: TEXT.from, body }).expect(202)).body
    .messageId;
}

async function listed(api: Client, query = '') {
  return (await api.get(`/v1/opt-outs${query}`).expect(200)).body.optOuts;
}

describe('opt-outs', () => {
  it.concurrent('a STOP fails messages to that number from every app and sender, until a START', async () => {
    const { api, tenantId } = await gateway.tenant();
    const sibling = (await gateway.app(tenantId)).api;
    const messageId = await reply(api, ' Stop. ');
    await reply(api, 'STOP');
    expect(await listed(api)).toEqual([
      expect.objectContaining({ phoneNumber: TEXT.to, source: 'keyword', messageId }),
    ]);
    await api.reaches(messageId, 'received');

    const refused = await sibling.reaches(await sibling.send({ from: '+15550002222' }), 'failed');
    expect(refused).toMatchObject({
      error: 'The recipient has opted out',
      errorCode: 'opted_out',
      carrierId: null,
    });

    await reply(api, 'start');
    await api.reaches(await api.send(), 'delivered');
  });

  it.concurrent('a key that only sends cannot undo a STOP by simulating a START', async () => {
    const { api } = await gateway.tenant();
    const sender = (await api.createKey({ scopes: ['sms:send'] })).api;
    await reply(sender, 'STOP');
    await sender.post('/v1/sandbox/inbound', { from: TEXT.to, to: TEXT.from, body: 'START' }).expect(403);
    expect(await listed(api)).toHaveLength(1);
  });

  it.concurrent(
    'only listed recipients of that tenant are refused among messages sent together',
    async () => {
      const [one, other] = [await gateway.tenant(), await gateway.tenant()];
      await reply(one.api, 'STOP');
      await reply(other.api, 'Please stop by at five');
      const cases = [
        [one.api, TEXT.to, 'failed'],
        [one.api, '+15557654321', 'delivered'],
        [other.api, TEXT.to, 'delivered'],
      ] as const;
      await Promise.all(
        Array.from({ length: 4 }, () => cases)
          .flat()
          .map(async ([api, to, status]) => api.reaches(await api.send({ to }), status)),
      );
    },
  );

  it.concurrent('a STOP holds back a message that was accepted before it', async () => {
    const { api } = await gateway.tenant();
    const id = await api.send({ sendAt: new Date(Date.now() + 3_600_000) });
    await reply(api, 'STOP');
    await gateway.updateWaiting('SET due_at = now() WHERE id = $1', [id]);
    expect((await api.reaches(id, 'failed')).errorCode).toBe('opted_out');
  });

  it.concurrent("a carrier's opt-out code lists the number, and the carrier is not asked again", async () => {
    const { api, tenantId } = await gateway.tenant({ sandbox: false });
    await gateway.carrier(tenantId, { type: 'twilio', config: twilio.config, priority: 1 });
    await gateway.carrier(tenantId, { type: 'sandbox', priority: 2 });
    twilio.fail('send', twilioError(400, 21610, 'Attempt to send to unsubscribed recipient'));
    const { messageId } = await api.reaches(await api.send(), 'failed');
    expect(await listed(api)).toMatchObject([{ phoneNumber: TEXT.to, source: 'carrier', messageId }]);

    expect((await api.reaches(await api.send(), 'failed')).errorCode).toBe('opted_out');
    expect(twilio.count('send')).toBe(1);
  });

  it.concurrent('a number is added once, found, and removed, and both changes are audited', async () => {
    const { api, tenantId, keyId } = await gateway.tenant();
    const { body } = await api
      .post('/v1/opt-outs', { phoneNumber: '+1 (555) 123-4567', note: 'By email' })
      .expect(201);
    expect(body).toMatchObject({ tenantId, phoneNumber: TEXT.to, source: 'manual', note: 'By email' });
    await api
      .post('/v1/opt-outs', { phoneNumber: TEXT.to })
      .expect(409, { error: 'This number has already opted out' });
    await api.post('/v1/opt-outs', { phoneNumber: '12' }).expect(400);
    await api.post('/v1/opt-outs', { phoneNumber: '+15557654321' }).expect(201);
    expect(await listed(api, `?phoneNumber=${TEXT.to}`)).toEqual([body]);
    expect(await listed(api, '?source=keyword')).toEqual([]);
    await api.reaches(await api.send(), 'failed');

    await api.delete(`/v1/opt-outs/${body.optOutId}`).expect(200, { ok: true });
    await api.delete(`/v1/opt-outs/${body.optOutId}`).expect(404);
    await api.reaches(await api.send(), 'delivered');
    const { entries } = (await gateway.admin.get(`/v1/audit?targetId=${body.optOutId}`).expect(200)).body;
    expect(entries).toMatchObject([
      { action: 'opt-out.remove', keyId, details: { phoneNumber: TEXT.to } },
      { action: 'opt-out.add', keyId },
    ]);
  });

  it.concurrent('another tenant, a reader and a key that only sends cannot undo one', async () => {
    const [{ api, tenantId }, stranger] = [await gateway.tenant(), await gateway.tenant()];
    await reply(api, 'STOP');
    const path = `/v1/opt-outs/${(await listed(api))[0].optOutId}`;

    expect(await listed(stranger.api)).toEqual([]);
    await stranger.api.delete(path).expect(404);
    await stranger.api.post('/v1/opt-outs', { tenantId, phoneNumber: '+15557654321' }).expect(404);
    for (const scope of ['sms:read', 'sms:send'])
      await (await api.createKey({ scopes: [scope] })).api.delete(path).expect(403);
    expect(await listed(api)).toHaveLength(1);
  });
});

describe('one handset', () => {
  it.concurrent('is opted out however it is written, on every route and filter', async () => {
    const { api } = await gateway.tenant();
    const pasted = '\u202a+1 202\u2011555\u00a00123\u202c';
    for (const phoneNumber of ['+44 (0)7700 900123', '+5215512345678', '+541123456789', pasted]) {
      await api.post('/v1/opt-outs', { phoneNumber }).expect(201);
    }
    for (const to of [
      '+447700900123',
      '+44 07700 900123',
      '+52 55 1234 5678',
      '+5491123456789',
      '+12025550123',
      pasted,
    ]) {
      expect([to, (await api.reaches(await api.send({ to }), 'failed')).errorCode]).toEqual([
        to,
        'opted_out',
      ]);
    }
    for (const written of [pasted, '(202) 555-0123', '1 202 555 0123']) {
      const search = encodeURIComponent(written);
      expect(await listed(api, `?phoneNumber=${search}`)).toMatchObject([{ phoneNumber: '+12025550123' }]);
      expect((await api.get(`/v1/sms/messages?to=${search}`).expect(200)).body.total).toBe(2);
    }
  });

  it.concurrent(
    'can opt out in its own words, and an ambiguous message is only marked as a possible opt-out',
    async () => {
      const { api } = await gateway.tenant();
      await reply(api, "I'm at the bus stop");
      const doubtful = await reply(api, 'Please cancel my order');
      expect(await listed(api)).toEqual([]);
      const marked = (await api.get('/v1/sms/messages?possibleOptOut=true').expect(200)).body.messages;
      expect(marked).toContainEqual(expect.objectContaining({ messageId: doubtful, possibleOptOut: true }));
      await reply(api, 'Stop texting me');
      expect(await listed(api)).toHaveLength(1);
    },
  );
});

describe('a number that two tenants send from', () => {
  const OWN = '+15550002222';
  const outcome = async (api: Client, from = TEXT.from) => {
    const id = await api.send({ from });
    return eventually(async () => {
      const { status, errorCode } = (await api.get(`/v1/sms/status/${id}`)).body;
      expect(['sent', 'delivered', 'failed']).toContain(status);
      return errorCode ?? 'sent';
    });
  };

  async function family() {
    const parent = await gateway.tenant({ sandbox: false });
    const [child, sibling] = await Promise.all(
      [1, 2].map(() => gateway.tenant({ parentId: parent.tenantId, sandbox: false })),
    );
    const { carrierId } = await gateway.carrier(parent.tenantId, {
      type: 'sandbox',
      numbers: [TEXT.from, OWN],
    });
    const loans = `/v1/carriers/${carrierId}/loans`;
    const lend = ({ tenantId }) => gateway.admin.post(loans, { number: TEXT.from, tenantId }).expect(201);
    const takeBack = () => gateway.admin.delete(`${loans}/${encodeURIComponent(TEXT.from)}`).expect(200);
    return { parent, child, sibling, lend, takeBack };
  }

  it.concurrent(
    'is blocked for the lender and the next borrower after a STOP to the borrower, until a START',
    async () => {
      const { parent, child, sibling, lend, takeBack } = await family();
      await lend(child);
      await reply(child.api, 'STOP');
      expect([await outcome(child.api), await outcome(parent.api), await outcome(parent.api, OWN)]).toEqual([
        'opted_out',
        'opted_out',
        'sent',
      ]);
      expect(await listed(parent.api)).toMatchObject([{ senders: [TEXT.from], messageId: null }]);

      await parent.api.post('/v1/sandbox/inbound', { from: TEXT.to, to: OWN, body: 'Yes' }).expect(202);
      await takeBack();
      expect(await outcome(parent.api)).toBe('opted_out');
      await lend(sibling);
      expect(await outcome(sibling.api)).toBe('opted_out');
      await reply(sibling.api, 'START');
      expect([await outcome(sibling.api), await outcome(parent.api)]).toEqual(['sent', 'sent']);
    },
  );

  it.concurrent(
    'is blocked for a borrower after a STOP to the lender, and not for a tenant that merely lists the number',
    async () => {
      const { parent, child, lend } = await family();
      const stranger = await gateway.tenant();
      await reply(parent.api, 'STOP');
      await lend(child);
      expect([await outcome(child.api), await outcome(stranger.api)]).toEqual(['opted_out', 'sent']);
    },
  );

  it.concurrent('is blocked for both tenants when their carriers use one account', async () => {
    const [first, second] = await Promise.all([1, 2].map(() => gateway.tenant({ sandbox: false })));
    const fields = { type: 'twilio', numbers: [TEXT.from], config: shared.config };
    const { callbackUrl } = await gateway.carrier(first.tenantId, fields);
    await gateway.carrier(second.tenantId, fields);
    await shared.receive(callbackUrl, { from: TEXT.to, to: TEXT.from, body: 'STOP' });
    expect([await outcome(first.api), await outcome(second.api)]).toEqual(['opted_out', 'opted_out']);
  });
});
