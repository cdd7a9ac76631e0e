import { eventually, freePort, Receiver, useGateway } from '../harness/index.js';
import { Kannel } from './kannel.js';

const LONG_TEXT = `${'Привет, мир! '.repeat(12)}😀 ${'再见 '.repeat(10)}end`;
const DELIVERED = '1';
const UNDELIVERED = '2';

let port: number;
const gateway = useGateway(async () => ({ SMPP_PORT: String((port = await freePort())) }));
const application = new Receiver();
let kannel: Kannel | undefined;
let tenant;

const callsTo = (path: string) =>
  application.requests
    .map((request) => new URL(request.path, application.url))
    .filter(({ pathname }) => pathname === path)
    .map(({ searchParams }) => Object.fromEntries(searchParams));

const send = (name: string, parameters: Record<string, string>) =>
  kannel!.send({
    from: '+15550001111',
    'dlr-mask': '3',
    'dlr-url': `${application.url}/${name}?type=%d`,
    ...parameters,
  });

beforeAll(async () => {
  await application.start();
  tenant = await gateway.tenant();
  const { smppSystemId, smppSecret } = await tenant.api.createKey({ smpp: true });
  const inboundUrl = `${application.url}/inbound`;
  kannel = await Kannel.start({ port, systemId: smppSystemId, password: smppSecret, inboundUrl });
});

afterAll(() => Promise.all([kannel?.stop(), application.stop()]));

it('Kannel binds, sends a long Unicode message and gets its receipt', async () => {
  expect(await send('long', { to: '+15551234567', text: LONG_TEXT, coding: '2' })).toMatch(/^0: Accepted/);
  await eventually(() => expect(callsTo('/long')).toEqual([{ type: DELIVERED }]));
  const { messages } = (await tenant.api.get('/v1/sms/messages?to=15551234567')).body;
  expect(messages).toMatchObject([{ from: '+15550001111', body: LONG_TEXT, status: 'delivered' }]);
});

it('Kannel sends in the GSM alphabet, and gets the receipt of a message that was not delivered', async () => {
  await send('gsm', { to: '+15551230002', text: 'café @ 5€ [ok]' });
  await eventually(() => expect(callsTo('/gsm')).toEqual([{ type: UNDELIVERED }]));
  const { messages } = (await tenant.api.get('/v1/sms/messages?to=15551230002')).body;
  expect(messages).toMatchObject([{ body: 'café @ 5€ [ok]' }]);
});

it('Kannel receives a concatenated inbound message whole', async () => {
  const text = 'Привет'.repeat(20);
  await tenant.api
    .post('/v1/sandbox/inbound', { from: '+15551234567', to: '+15550001111', body: text })
    .expect(202);
  await eventually(() => expect(callsTo('/inbound')).toMatchObject([{ from: '+15551234567', text }]));
});
