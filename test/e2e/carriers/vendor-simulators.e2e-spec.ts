/** Checks our Telnyx, Vonage and Plivo simulators against the vendors' own SDKs, so that the other tests can trust them. */
import { Auth } from '@vonage/auth';
import { SMS } from '@vonage/sms';
import * as plivo from 'plivo';
import Telnyx from 'telnyx';
import { PlivoSimulator } from '../../simulators/plivo-simulator.js';
import { TelnyxSimulator } from '../../simulators/telnyx-simulator.js';
import type { Callback } from '../../simulators/vendor-simulator.js';
import { VonageSimulator } from '../../simulators/vonage-simulator.js';

const HOOK = 'http://127.0.0.1:3000/hook';
const TEXT = { from: '+12025550100', to: '+12025550123', body: 'héllo & 1+1=2 😀' };

const fieldsOf = ({ url, headers, body }: Callback) =>
  headers['content-type'] === 'application/json'
    ? JSON.parse(body!)
    : Object.fromEntries(new URLSearchParams(body ?? new URL(url).search));

describe('the Telnyx simulator, used by the official SDK', () => {
  let simulator: TelnyxSimulator;
  const client = (apiKey = simulator.apiKey) =>
    new Telnyx({
      apiKey,
      baseURL: `${simulator.url}/v2`,
      publicKey: simulator.config.publicKey,
      maxRetries: 0,
    });
  const send = (fields: object = {}) =>
    client().messages.send({ from: TEXT.from, to: TEXT.to, text: TEXT.body, webhook_url: HOOK, ...fields });
  const unwrap = ({ body, headers }: Callback) => client().webhooks.unwrap(body!, { headers });

  beforeEach(async () => (simulator = await new TelnyxSimulator().start()));
  afterEach(() => simulator.stop());

  it('takes a message, and signs its receipt and an inbound message', async () => {
    const { data } = await send({ type: 'MMS', media_urls: [`${HOOK}.png`] });
    expect(simulator.messages).toMatchObject([{ id: data.id, ...TEXT, mediaUrls: [`${HOOK}.png`] }]);
    const receipt = simulator.receipt(simulator.messages[0], 'delivered');
    expect(await unwrap(receipt)).toMatchObject({ data: { payload: { id: data.id } } });
    expect(await unwrap(simulator.inbound(HOOK, TEXT))).toMatchObject({
      data: { payload: { text: TEXT.body } },
    });
    await expect(unwrap({ ...receipt, body: `${receipt.body} ` })).rejects.toThrow(/signature/i);
  });

  it('refuses more than ten parts, and shows the balance only to its key', async () => {
    await expect(send({ text: 'я'.repeat(671) })).rejects.toMatchObject({ status: 400 });
    expect((await client().balance.retrieve()).data.balance).toBe('25.00');
    await expect(client('wrong').balance.retrieve()).rejects.toMatchObject({ status: 401 });
  });
});

describe('the Vonage simulator, used by the official SDK', () => {
  let simulator: VonageSimulator;
  const client = (apiSecret = simulator.apiSecret) =>
    new SMS(new Auth({ apiKey: simulator.apiKey, apiSecret }), { restHost: simulator.url });
  const long = {
    from: '12025550100',
    to: '12025550123',
    text: 'я'.repeat(100),
    type: 'unicode',
    callback: HOOK,
  };

  beforeEach(async () => (simulator = await new VonageSimulator().start()));
  afterEach(() => simulator.stop());

  it('gives each part an id, and hands the client reference back in each receipt', async () => {
    const { messages } = await client().send({ ...long, clientRef: 'ours' });
    expect(simulator.messages).toMatchObject([{ body: long.text }]);
    expect(messages).toHaveLength(2);
    expect(simulator.receipts(simulator.messages[0], 'delivered').map(fieldsOf)).toMatchObject(
      messages.map(({ messageId }) => ({ messageId, 'client-ref': 'ours' })),
    );
  });

  it('refuses a part, or a wrong secret, inside a 200', async () => {
    simulator.partStatuses = [0, 1];
    await expect(client().send(long)).rejects.toThrow('Some SMS messages failed');
    await expect(client('wrong').send(long)).rejects.toMatchObject({
      response: { messages: [{ status: '4' }] },
    });
  });

  it.each([
    ['md5hash', 'MD5HASH', 'query'],
    ['md5', 'MD5HMAC', 'form'],
    ['sha1', 'SHA1HMAC', 'json'],
    ['sha256', 'SHA256HMAC', 'query'],
    ['sha512', 'SHA512HMAC', 'form'],
  ])('signs with %s, which the SDK calls %s, in a %s', (signatureMethod, algorithm, format) => {
    Object.assign(simulator, { signatureMethod, format });
    const fields = fieldsOf(simulator.inbound(HOOK, TEXT)[0]);
    const isValid = (given: object) =>
      client().verifySignature(fields.sig, given, simulator.signatureSecret, algorithm);
    expect([isValid(fields), isValid({ ...fields, text: 'other' })]).toEqual([true, false]);
  });
});

describe('the Plivo simulator, used by the official SDK', () => {
  let simulator: PlivoSimulator;
  const client = (authToken = simulator.authToken) =>
    new plivo.Client(simulator.authId, authToken, { url: `${simulator.url}/v1/Account/${simulator.authId}` });
  const send = (fields: object = {}) =>
    client().messages.create({ src: TEXT.from, dst: TEXT.to, text: TEXT.body, url: HOOK, ...fields });

  /** Returns whether the SDK accepts the callback's V2 signature, and its V3 signature. */
  function verify(callback: Callback) {
    const { url, headers, body } = callback;
    const [v2, v3] = ['v2', 'v3'].map((version) => ({
      signature: headers[`x-plivo-signature-${version}`],
      nonce: headers[`x-plivo-signature-${version}-nonce`],
    }));
    const [method, posted] = body ? ['POST', fieldsOf(callback)] : ['GET', {}];
    return [
      plivo.validateSignature(url, v2.nonce, v2.signature, simulator.authToken),
      plivo.validateV3Signature(method, url, v3.nonce, simulator.authToken, v3.signature, posted),
    ];
  }

  beforeEach(async () => (simulator = await new PlivoSimulator().start()));
  afterEach(() => simulator.stop());

  it('takes a message, and signs its receipt', async () => {
    const { messageUuid } = await send({ type: 'mms', media_urls: [`${HOOK}.png`] });
    expect(simulator.messages).toMatchObject([
      { id: messageUuid[0], body: TEXT.body, mediaUrls: [`${HOOK}.png`] },
    ]);
    const receipt = simulator.receipt(simulator.messages[0], 'delivered');
    expect(verify(receipt)).toEqual([true, true]);
    expect(verify({ ...receipt, body: receipt.body!.replace('delivered', 'failed') })).toEqual([true, false]);
  });

  it.each([
    ['POST', HOOK],
    ['POST', `${HOOK}?b=2&a=1`],
    ['GET', HOOK],
  ] as const)('signs an inbound message in a %s to %s', (method, url) => {
    simulator.method = method;
    expect(verify(simulator.inbound(url, TEXT))).toEqual([true, true]);
  });

  it('refuses too long a text, and shows the account only to its token', async () => {
    await expect(send({ text: 'я'.repeat(738) })).rejects.toMatchObject({ status: 400 });
    expect(await client().accounts.get()).toMatchObject({ cashCredits: '25.00' });
    await expect(client('wrong').accounts.get()).rejects.toMatchObject({ status: 401 });
  });
});
