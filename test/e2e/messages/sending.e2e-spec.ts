import { avoidMidnight, eventually, type TestTenant, TEXT, useSharedGateway } from '../../harness/index.js';

const gateway = useSharedGateway();
let tenant: TestTenant;

beforeAll(async () => {
  tenant = await gateway.tenant();
});

const types = async (messageId: string) => (await tenant.api.timeline(messageId)).map(({ type }) => type);

describe('a message through the sandbox', () => {
  it('is accepted as queued, and then delivered', async () => {
    const { body } = await tenant.api.post('/v1/sms/send', { ...TEXT, to: '+1 (555) 123-4567' }).expect(202);
    expect(body).toEqual({ messageId: expect.stringMatching(/^msg_[0-9a-f]{12}$/), status: 'queued' });

    expect(await tenant.api.reaches(body.messageId, 'delivered')).toMatchObject({
      ...TEXT,
      direction: 'outbound',
      segments: 1,
      appId: tenant.appId,
      rcMessageId: expect.any(String),
      error: null,
    });
    expect(await types(body.messageId)).toEqual(['accepted', 'sent', 'receipt', 'delivered']);
  });

  it.each([
    ['0001', 'failed', ['accepted', 'attempt', 'failed']],
    ['0002', 'failed', ['accepted', 'sent', 'receipt', 'failed']],
    ['0003', 'delivered', ['accepted', 'attempt', 'sent', 'receipt', 'delivered']],
  ])('to a number that ends in %s ends as %s', async (ending, status, steps) => {
    const messageId = await tenant.api.send({ to: `+1555123${ending}` });
    await tenant.api.reaches(messageId, status);
    expect(await types(messageId)).toEqual(steps);
  });

  it('fails with the reason when no carrier takes its sender', async () => {
    const { api } = await gateway.tenant({ sandbox: false });
    expect(await api.reaches(await api.send(), 'failed')).toMatchObject({
      errorCode: 'no_carrier',
      error: expect.stringContaining(TEXT.from),
    });
  });

  it('is stored once when many requests with its Idempotency-Key come at once', async () => {
    const send = (body: string) =>
      tenant.api.post('/v1/sms/send', { ...TEXT, body }).set('Idempotency-Key', 'order-1');
    const replies = await Promise.all(Array.from({ length: 20 }, () => send('Once').expect(202)));

    expect(new Set(replies.map(({ text }) => text)).size).toBe(1);
    expect(await gateway.query(`SELECT id FROM messages WHERE body = 'Once'`)).toHaveLength(1);
    await send('Another').expect(409);
  });

  it('holds a daily cap under concurrent sends', async () => {
    await avoidMidnight();
    const { api } = await tenant.api.createKey({ dailyCap: 7 });
    const replies = await Promise.all(Array.from({ length: 30 }, () => api.post('/v1/sms/send', TEXT)));

    expect(replies.filter(({ status }) => status === 202)).toHaveLength(7);
    expect(replies.filter(({ status }) => status === 429)).toHaveLength(23);
  });

  it('is delivered, along with 299 others that are sent at once', async () => {
    const { api } = await gateway.tenant();
    await Promise.all(Array.from({ length: 300 }, () => api.send()));
    await eventually(async () =>
      expect((await api.get('/v1/sms/messages?status=delivered')).body.total).toBe(300),
    );
  });
});

it('stores an inbound message that is simulated on the sandbox', async () => {
  const reply = { from: TEXT.to, to: TEXT.from, body: 'Thanks 😀' };
  const { body } = await tenant.api.post('/v1/sandbox/inbound', reply).expect(202);
  expect(await tenant.api.reaches(body.messageId, 'received')).toMatchObject({
    ...reply,
    direction: 'inbound',
  });
});
