import { type TestTenant, TEXT, useSharedGateway } from '../../harness/index.js';

const REQUIRED = 'to, from, and body are required';
const NUMBERS = 'to and from must be valid E.164 phone numbers';

const gateway = useSharedGateway();
let tenant: TestTenant;

beforeAll(async () => {
  tenant = await gateway.tenant();
});

describe('a send', () => {
  it.each([
    [{ to: undefined }, REQUIRED],
    [{ to: 'bad', body: undefined }, REQUIRED],
    [{ body: '' }, REQUIRED],
    [{ to: '5551234567' }, NUMBERS],
    [{ to: '+12345678' }, NUMBERS],
    [{ to: 15551234567 }, NUMBERS],
    [{ from: 'Unlisted' }, NUMBERS],
    [{ body: 'x'.repeat(1601) }, 'body must be 1-1600 characters'],
    [{ body: 'a\0b' }, 'body must not contain NUL or a lone surrogate'],
  ])('is refused with an error that names the field (%#)', (fields, error) =>
    tenant.api.post('/v1/sms/send', { ...TEXT, ...fields }).expect(400, { error }),
  );

  it('may be from an alphanumeric sender id or a short code that a carrier lists', async () => {
    await gateway.carrier(tenant.tenantId, { type: 'sandbox', numbers: ['Acme', '22395'] });
    for (const from of ['Acme', '22395'])
      await tenant.api.reaches(await tenant.api.send({ from }), 'delivered');
  });

  it.each([
    ['a'.repeat(160), 1, 'GSM-7'],
    [`${'a'.repeat(159)}€`, 2, 'GSM-7'],
    ['я'.repeat(71), 2, 'UCS-2'],
  ])('is counted in segments (%#)', async (body, segments, encoding) => {
    const { body: message } = await tenant.api.get(`/v1/sms/status/${await tenant.api.send({ body })}`);
    expect(message).toMatchObject({ body, segments, encoding });
  });

  it('is not failed by an invalid send that arrives at the same time', async () => {
    const froms = Array.from({ length: 40 }, (_, n) => (n % 4 ? TEXT.from : 'Unlisted'));
    const replies = await Promise.all(
      froms.map((from) => tenant.api.post('/v1/sms/send', { ...TEXT, from })),
    );
    expect(replies.map(({ status }) => status)).toEqual(
      froms.map((from) => (from === TEXT.from ? 202 : 400)),
    );
  });

  it("goes through a tenant's default app when an admin names the tenant", async () => {
    const { appId } = await tenant.api.reaches(
      await gateway.admin.send({ tenantId: tenant.tenantId }),
      'delivered',
    );
    expect((await tenant.api.get(`/v1/apps/${appId}`)).body.isDefault).toBe(true);
  });
});

it('says why a message cannot be read', async () => {
  await tenant.api.get('/v1/sms/status/nonsense').expect(400, { error: 'Invalid messageId format' });
  await tenant.api.get('/v1/sms/status/msg_abc123def456').expect(404, { error: 'Message not found' });
});

describe('the list of messages', () => {
  let own: TestTenant;
  const sent: string[] = [];
  const list = async (query: string) => (await own.api.get(`/v1/sms/messages?${query}`).expect(200)).body;
  const ids = async (query: string) => (await list(query)).messages.map(({ messageId }) => messageId);

  beforeAll(async () => {
    own = await gateway.tenant();
    for (let day = 1; day <= 5; day++) {
      const id = await own.api.send({ to: `+1555123100${day}` });
      await own.api.reaches(id, 'delivered');
      await gateway.query('UPDATE messages SET created_at = $2 WHERE id = $1', [
        id,
        `2026-03-0${day}T12:00:00Z`,
      ]);
      sent.unshift(id);
    }
  });

  it('is newest first, by page or by cursor', async () => {
    expect(await list('')).toMatchObject({ total: 5, page: 1, limit: 20, nextCursor: null });
    expect(await ids('limit=2&page=2')).toEqual(sent.slice(2, 4));

    const cursor = `limit=2&cursor=${(await list('limit=2')).nextCursor}`;
    expect(await ids(cursor)).toEqual(sent.slice(2, 4));
    expect(await list(cursor)).not.toHaveProperty('total');
    expect((await list('limit=500')).limit).toBe(100);
  });

  it('is filtered, with both dates inclusive', async () => {
    expect(await ids('startDate=2026-03-02&endDate=2026-03-04')).toEqual(sent.slice(1, 4));
    expect(await ids('startDate=2026-03-05T12:00:00Z&endDate=2026-03-05T12:00:00Z')).toEqual([sent[0]]);
    expect(await ids('to=%2B15551231005')).toEqual([sent[0]]);
    expect(await ids('to=+15551231005')).toEqual([sent[0]]);
    expect(await ids('direction=inbound')).toEqual([]);
    expect(await ids('status=failed')).toEqual([]);
  });

  it.each(['status=lost', 'startDate=yesterday', 'cursor=nonsense', 'page=0', 'to=1&to=2'])(
    'refuses %s, and names the parameter',
    (query) => own.api.get(`/v1/sms/messages?${query}`).expect(400, new RegExp(query.split('=')[0])),
  );
});
