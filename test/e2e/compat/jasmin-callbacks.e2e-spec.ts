import { eventually, Receiver, type TestTenant, TEXT, useSharedGateway } from '../../harness/index.js';
import { deliveriesOf, encode, type Parameters, settledDeliveries } from './plain-http.js';

const DELIVERED = '15551234567';
const REJECTED = '15551230001';
const UNDELIVERED = '15551230002';

const gateway = useSharedGateway();
let application: Receiver;
let tenant: TestTenant;

beforeEach(async () => {
  [application, tenant] = await Promise.all([new Receiver().start(), gateway.tenant()]);
  application.respond = (response) => response.end('ACK/Jasmin\n');
});

afterEach(() => application.stop());

const forms = () => application.requests.map(({ raw }) => Object.fromEntries(new URLSearchParams(raw)));

/** Sends a message that asks for receipts, and returns its UUID. */
async function send(parameters: Parameters) {
  const common = { password: tenant.apiKey, from: '15550001111', to: DELIVERED, content: TEXT.body };
  const query = encode({ ...common, dlr: 'yes', 'dlr-url': `${application.url}/dlr`, ...parameters });
  return (await gateway.as().get(`/send?${query}`).expect(200)).text.split('"')[1];
}

describe('a dlr-url', () => {
  it.each([
    [
      undefined,
      { [DELIVERED]: ['1 ESME_ROK'], [UNDELIVERED]: ['1 ESME_ROK'], [REJECTED]: ['1 ESME_RSUBMITFAIL'] },
    ],
    ['2', { [DELIVERED]: ['2 DELIVRD'], [UNDELIVERED]: ['2 UNDELIV'], [REJECTED]: ['2 REJECTD'] }],
    [
      '3',
      {
        [DELIVERED]: ['1 ESME_ROK', '2 DELIVRD'],
        [UNDELIVERED]: ['1 ESME_ROK', '2 UNDELIV'],
        [REJECTED]: ['1 ESME_RSUBMITFAIL'],
      },
    ],
  ])('with dlr-level %s gets the receipts of that level', async (level, receipts) => {
    const ids = await Promise.all(Object.keys(receipts).map((to) => send({ to, 'dlr-level': level })));
    await settledDeliveries(tenant);
    const receiptsOf = (id: string) =>
      forms()
        .filter((form) => form.id === id)
        .map((form) => `${form.level} ${form.message_status}`)
        .sort();
    expect(ids.map(receiptsOf)).toEqual(Object.values(receipts));
  });

  it('gets a form whose counts are digits, as RapidPro needs', async () => {
    const id = await send({ to: UNDELIVERED, 'dlr-level': '2', 'dlr-method': 'POST' });
    await settledDeliveries(tenant);
    expect(application.requests[0].headers['content-type']).toBe('application/x-www-form-urlencoded');
    expect(forms()).toEqual([
      {
        id,
        connector: tenant.carrierId,
        level: '2',
        message_status: 'UNDELIV',
        id_smsc: `sandbox_${id.slice(-12)}`,
        sub: '001',
        dlvrd: '000',
        err: '001',
        subdate: expect.stringMatching(/^\d{10}$/),
        donedate: expect.stringMatching(/^\d{10}$/),
        text: '',
      },
    ]);
  });

  it('gets the fields after its own query with dlr-method GET', async () => {
    const id = await send({ 'dlr-url': `${application.url}/dlr?order=7`, 'dlr-method': 'GET' });
    await settledDeliveries(tenant);
    expect(application.requests).toMatchObject([
      {
        raw: '',
        path: `/dlr?order=7&id=${id}&connector=${tenant.carrierId}&level=1&message_status=ESME_ROK`,
      },
    ]);
  });

  it.each([
    [200, 'OK'],
    [500, 'ACK/Jasmin'],
  ])('is due for another attempt after the answer %i %s', async (status, text) => {
    application.respond = (response) => response.writeHead(status).end(text);
    await send({});
    await eventually(async () =>
      expect(await deliveriesOf(tenant)).toMatchObject([{ status: 'pending', attempts: 1 }]),
    );
  });
});

describe('a jasmin endpoint', () => {
  it.each([
    ['in GSM bytes', 'Hi @ 5€', { coding: '0', content: 'Hi \0 5\x1be', binary: '4869200020351b65' }],
    ['in UTF-16BE', 'Ж!', { coding: '8', content: '\x04\x16\0!', binary: '04160021' }],
  ])('gets an inbound message %s', async (_, body, fields) => {
    await tenant.api
      .post('/v1/webhook-endpoints', { url: application.url, format: 'jasmin', events: ['sms_inbound'] })
      .expect(201);
    const { messageId } = (
      await tenant.api.post('/v1/sandbox/inbound', { from: TEXT.to, to: TEXT.from, body }).expect(202)
    ).body;
    await settledDeliveries(tenant);
    expect(forms()).toEqual([
      {
        id: `00000000-0000-4000-8000-${messageId.slice(4)}`,
        from: DELIVERED,
        to: '15550001111',
        'origin-connector': tenant.carrierId,
        ...fields,
      },
    ]);
  });
});
