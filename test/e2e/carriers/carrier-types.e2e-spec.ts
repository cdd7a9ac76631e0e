import Ajv from 'ajv';
import addFormats from 'ajv-formats';
import { type TestTenant, useGateway } from '../../harness/index.js';
import { signIn } from '../../harness/people.js';
import { ExternalServices } from '../every-route/external-services.js';

interface CarrierType {
  type: string;
  configSchema: { properties: Record<string, { writeOnly?: boolean; default?: unknown }> };
  configForm: { name: string }[];
}

const outside = new ExternalServices();
const gateway = useGateway(() => outside.start(), 'api');
afterAll(() => outside.stop());

let tenant: TestTenant;
let carrierTypes: CarrierType[];

beforeAll(async () => {
  tenant = await gateway.tenant({ sandbox: false });
  ({ carrierTypes } = (await gateway.admin.get('/v1/carrier-types').expect(200)).body);
});

const typeNamed = (name: string) => carrierTypes.find(({ type }) => type === name)!;
const compile = ({ configSchema }: CarrierType) =>
  addFormats(new Ajv({ strict: true })).compile(configSchema);

/** Adds a carrier that points at its simulator. */
const addCarrier = (type: string) =>
  gateway.carrier(tenant.tenantId, { type, config: outside.configOf(type) });

it('lists every type that a request may name, in the same order, with its capabilities', () => {
  const { CreateCarrierDto } = gateway.spec.document.components.schemas;
  expect(carrierTypes.map(({ type }) => type)).toEqual(CreateCarrierDto.properties.type.enum);
  expect(typeNamed('twilio')).toMatchObject({
    label: 'Twilio',
    capabilities: { media: true, maxBodyLength: 1600, deliveryReceipts: true, inbound: true },
  });
});

it('gives each type a JSON Schema that a strict validator takes', () => {
  for (const carrierType of carrierTypes) expect(() => compile(carrierType)).not.toThrow();
});

it('can be read by the weakest role in the console', async () => {
  const viewer = await signIn(gateway, { role: 'viewer', tenantId: tenant.tenantId });
  await viewer.api.get('/v1/carrier-types').expect(200);
});

it.each<[string, object, boolean]>([
  ['sandbox', {}, true],
  ['sandbox', { stray: 1 }, false],
  ['twilio', {}, true],
  ['twilio', { catchUp: false }, true],
  ['twilio', { catchUp: 'no' }, false],
  ['twilio', { catchUp: null }, false],
  ['twilio', { accountSid: 'SK123' }, false],
  ['twilio', { authToken: undefined }, false],
  ['twilio', { authToken: '' }, false],
  ['twilio', { authToken: 'x'.repeat(201) }, false],
  ['twilio', { baseUrl: 'ftp://127.0.0.1' }, false],
  ['twilio', { baseUrl: 'http://user:password@127.0.0.1' }, false],
  ['twilio', { baseUrl: 'http://127.0.0.1/?region=1' }, false],
  ['twilio', { baseUrl: `http://127.0.0.1/${'x'.repeat(500)}` }, false],
  ['twilio', { stray: 1 }, false],
  ['ringcentral', {}, true],
  ['ringcentral', { jwt: undefined }, false],
  ['ringcentral', { clientId: 7 }, false],
  ['telnyx', { messagingProfileId: '40017a7c-6f2e-4b1d-9c3a-5d8e1f0b2c47' }, true],
  ['telnyx', { apiKey: 'two\nlines' }, false],
  ['telnyx', { publicKey: undefined }, false],
  ['telnyx', { publicKey: 'c2hvcnQ=' }, false],
  ['vonage', { signatureSecret: undefined, signatureMethod: undefined }, true],
  ['vonage', { signatureMethod: 'sha256' }, true],
  ['vonage', { signatureMethod: 'sha3' }, false],
  ['vonage', { apiKey: 'key:secret' }, false],
  ['plivo', {}, true],
  ['plivo', { authId: '../MA1' }, false],
  ['smpp', {}, true],
  ['smpp', { password: '', tlsCa: null, bind: 'pair', window: 1000, partReceiptSeconds: 0 }, true],
  [
    'smpp',
    { binds: 2, backupHosts: ['127.0.0.1', { host: '127.0.0.1' }], tlvs: [{ tag: '0x1400', value: 'a' }] },
    true,
  ],
  ['smpp', { tlvs: [{ tag: 0, value: 'a' }] }, false],
  ['smpp', { backupHosts: [{ port: 1 }] }, false],
  ['smpp', { host: '127.0.0.1:2775' }, false],
  ['smpp', { port: undefined }, false],
  ['smpp', { port: '2775' }, false],
  ['smpp', { port: 65_536 }, false],
  ['smpp', { window: 1.5 }, false],
  ['smpp', { window: null }, false],
  ['smpp', { bind: 'both' }, false],
  ['smpp', { systemId: 'é' }, false],
  ['smpp', { tlsCa: 'junk' }, false],
])('has a schema for %s that agrees with POST /v1/carriers on %j', async (type, changes, isValid) => {
  const config = { ...outside.configOf(type), ...changes };
  expect(compile(typeNamed(type))(config)).toBe(isValid);
  await gateway.admin
    .post('/v1/carriers', { tenantId: tenant.tenantId, name: 'Sample', type, config })
    .expect(isValid ? 201 : 400);
});

it.each([
  ['twilio', ['authToken']],
  ['ringcentral', ['clientSecret', 'jwt']],
  ['smpp', ['password', 'tlsKey']],
  ['telnyx', ['apiKey']],
  ['vonage', ['apiSecret', 'signatureSecret']],
  ['plivo', ['authToken']],
])('marks as writeOnly just those fields of %s that a reply leaves out', async (type, secrets) => {
  const { properties } = typeNamed(type).configSchema;
  const { config: shown } = await addCarrier(type);
  expect(Object.keys(properties).filter((name) => properties[name].writeOnly)).toEqual(secrets);
  const given = Object.keys(outside.configOf(type));
  expect(given.filter((name) => !(name in shown))).toEqual(secrets.filter((name) => given.includes(name)));
});

it('gives as defaults the values that an SMPP carrier is stored with', async () => {
  const { host, port, systemId, password } = outside.configOf('smpp');
  const given = { type: 'smpp', config: { host, port, systemId, password } };
  const { config: stored } = await gateway.carrier(tenant.tenantId, given);
  const defaults = Object.entries(typeNamed('smpp').configSchema.properties).map(([name, field]) => [
    name,
    field.default,
  ]);
  expect(stored).toEqual({ ...Object.fromEntries(defaults), host, port, systemId });
});

it('lays out a form in its own order, with labels and the values that it starts with', () => {
  expect(typeNamed('twilio').configForm).toMatchObject([
    { name: 'accountSid', label: 'Account SID', input: 'text', isRequired: true, isAdvanced: false },
    { name: 'authToken', label: 'Auth token', input: 'secret', isRequired: true, isAdvanced: false },
    { name: 'catchUp', input: 'checkbox', initial: true, isAdvanced: true },
    { name: 'baseUrl', input: 'text', initial: 'https://api.twilio.com', isAdvanced: true },
  ]);
});

it.each([
  ['twilio', 'baseUrl', () => outside.receiver.url, 'authToken'],
  ['ringcentral', 'baseUrl', () => outside.receiver.url, 'clientSecret'],
  ['telnyx', 'baseUrl', () => outside.receiver.url, 'apiKey'],
  ['vonage', 'baseUrl', () => outside.receiver.url, 'apiSecret'],
  ['plivo', 'baseUrl', () => outside.receiver.url, 'authToken'],
  ['smpp', 'host', () => 'localhost', 'password'],
  ['smpp', 'port', () => Number(new URL(outside.receiver.url).port), 'password'],
  ['smpp', 'tls', () => true, 'password'],
])('asks for the secret of %s again when its %s changes', async (type, field, value, secret) => {
  const { carrierId } = await addCarrier(type);
  const { text } = await gateway.admin
    .put(`/v1/carriers/${carrierId}`, { config: { [field]: value() } })
    .expect(400);
  expect(text).toContain(`Changing config.${field} needs config.${secret} again`);
});
