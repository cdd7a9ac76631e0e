/** What is particular to Telnyx and to Plivo. */
import { TEXT, useSharedGateway } from '../../harness/index.js';
import { MediaHost, PNG } from '../../simulators/media-host.js';
import { PlivoSimulator } from '../../simulators/plivo-simulator.js';
import { TelnyxSimulator } from '../../simulators/telnyx-simulator.js';
import { download, settled } from '../media/media-helpers.js';
import { useCarrierFixtures } from './carrier-fixtures.js';

const gateway = useSharedGateway();
const fixtures = useCarrierFixtures(gateway);

const REPLY = { from: TEXT.to, to: TEXT.from, body: 'Да & a=b 😀' };
const SIMULATORS = { telnyx: () => new TelnyxSimulator(), plivo: () => new PlivoSimulator() };

async function connect<Type extends keyof typeof SIMULATORS>(type: Type, config: object = {}) {
  const vendor = (await fixtures.run(SIMULATORS[type]().start())) as ReturnType<(typeof SIMULATORS)[Type]>;
  return {
    vendor,
    ...(await fixtures.tenantWith({
      type,
      config: { ...vendor.config, ...config },
      numbers: [TEXT.from, 'Acme'],
    })),
  };
}

describe.each(['telnyx', 'plivo'] as const)('%s', (type) => {
  it.concurrent.each(['Look 😀', ''])('sends an MMS with the body "%s", and delivers it', async (body) => {
    const { vendor, api, sendUntil } = await connect(type);
    const host = await fixtures.run(new MediaHost().start());
    const mediaUrls = [host.serve(), host.serve()];
    const { messageId } = await sendUntil('sent', { body, mediaUrls });
    expect(vendor.messages).toMatchObject([{ body, mediaUrls }]);
    await vendor.post(vendor.receipt(vendor.messages[0], 'delivered'));
    await api.reaches(messageId, 'delivered');
  });

  it.concurrent(
    "stores an inbound MMS once, and shows its credentials only to the vendor's own host",
    async () => {
      const { vendor, api, inbound, callbackUrl } = await connect(type);
      const storage = await fixtures.run(new MediaHost().start());
      const mediaUrls = [vendor.protect(storage.serve()), storage.serve('BEGIN:VCARD', 'text/vcard')];
      const callback = vendor.inbound(callbackUrl, { ...REPLY, mediaUrls });
      await vendor.post(callback);
      await vendor.post(callback);
      const messages = await inbound();
      expect(messages).toMatchObject([REPLY]);
      const { media } = await settled(api, messages[0].messageId);
      expect(media).toMatchObject([{ contentType: 'image/png' }, { size: 11 }]);
      expect((await download(api, media[0].url).expect(200)).body).toEqual(PNG);
      expect(storage.requests.map(({ headers }) => headers.authorization)).toEqual([undefined, undefined]);
    },
  );

  it.concurrent("makes an opt-out of a word that only the vendor's account knows as one", async () => {
    const { vendor, api, callbackUrl } = await connect(type);
    const optOuts = async () => (await api.get('/v1/opt-outs').expect(200)).body.optOuts;
    await vendor.post(vendor.inbound(callbackUrl, { ...REPLY, body: 'Genug' }));
    expect(await optOuts()).toEqual([]);
    await vendor.post(vendor.inbound(callbackUrl, { ...REPLY, body: 'Genug', isOptOut: true }));
    expect(await optOuts()).toMatchObject([{ phoneNumber: TEXT.to, source: 'keyword' }]);
  });

  it.concurrent('fails the connection test if something else answers at baseUrl', async () => {
    const { vendor, test } = await connect(type);
    vendor.fail('account', { status: 200, body: '<html>Welcome</html>' });
    expect(await test()).toEqual({ ok: false, error: expect.stringContaining('config.baseUrl') });
  });
});

describe('Telnyx', () => {
  it.concurrent('is told the encoding, so that it swaps no characters', async () => {
    const { vendor, sendUntil } = await connect('telnyx');
    for (const body of ['“It’s here”', 'é € @']) await sendUntil('sent', { body });
    expect(vendor.messages).toMatchObject([
      { body: '“It’s here”', request: { encoding: 'ucs2' } },
      { body: 'é € @', request: { encoding: 'gsm7' } },
    ]);
  });

  it.concurrent('sends from a name through its messaging profile', async () => {
    const { vendor, sendUntil } = await connect('telnyx', { messagingProfileId: 'profile-1' });
    await sendUntil('sent', { from: 'Acme' });
    expect(vendor.messages).toMatchObject([{ from: 'Acme', request: { messaging_profile_id: 'profile-1' } }]);
  });

  it.concurrent('leaves a message sent if its delivery is unconfirmed', async () => {
    const { vendor, sendUntil, steps } = await connect('telnyx');
    const { messageId } = await sendUntil('sent');
    expect((await vendor.post(vendor.receipt(vendor.messages[0], 'delivery_unconfirmed'))).status).toBe(200);
    expect(await steps(messageId)).toEqual(['accepted', 'sent']);
  });

  it.concurrent.each([
    [-6, 403],
    [-4, 200],
    [4, 200],
    [6, 403],
  ])('has a callback that was signed %i minutes from now answered with %i', async (minutes, status) => {
    const { vendor, callbackUrl } = await connect('telnyx');
    const callback = vendor.inbound(callbackUrl, REPLY, new Date(Date.now() + minutes * 60_000));
    expect((await vendor.post(callback, 1)).status).toBe(status);
  });

  it.concurrent('has other events ignored, and a message with no sender refused by name', async () => {
    const { vendor, callbackUrl, inbound } = await connect('telnyx');
    expect((await vendor.post(vendor.event(callbackUrl, 'message.link_click', {}))).status).toBe(200);
    const answer = await vendor.post(vendor.event(callbackUrl, 'message.received', { id: '1' }), 1);
    expect([answer.status, await answer.text()]).toEqual([400, expect.stringContaining('from.phone_number')]);
    expect(await inbound()).toEqual([]);
  });
});

describe('Plivo', () => {
  it.concurrent.each([
    ['POST', 'v2', ''],
    ['POST', 'v3', '?b=2&a=1'],
    ['GET', 'v2', ''],
    ['GET', 'v3', ''],
  ] as const)('may call by %s with only a %s signature', async (method, version, query) => {
    const { vendor, callbackUrl, inbound } = await connect('plivo');
    Object.assign(vendor, { method, signatures: [version] });
    const callback = vendor.inbound(callbackUrl + query, REPLY);
    const headers = { ...callback.headers, [`x-plivo-signature-${version}-nonce`]: '1' };
    expect((await vendor.post({ ...callback, headers }, 1)).status).toBe(403);
    await vendor.post(callback);
    expect(await inbound()).toMatchObject([REPLY]);
  });

  it.concurrent('may number the files of an MMS from 1, and send no text with them', async () => {
    const { vendor, api, callbackUrl, inbound } = await connect('plivo');
    const storage = await fixtures.run(new MediaHost().start());
    const sizes = Array.from({ length: 10 }, (_, index) => index + 1);
    const mediaUrls = sizes.map((size) => storage.serve('x'.repeat(size), 'text/plain'));
    vendor.firstMediaIndex = 1;
    await vendor.post(vendor.inbound(callbackUrl, { ...REPLY, body: '', mediaUrls }));
    const [{ messageId }] = await inbound();
    expect(await settled(api, messageId)).toMatchObject({ body: '', media: sizes.map((size) => ({ size })) });
  });

  it.concurrent("may sign with the main account's token, among several signatures", async () => {
    const { vendor, callbackUrl } = await connect('plivo');
    const callback = vendor.inbound(callbackUrl, REPLY);
    const headers = {
      ...callback.headers,
      'x-plivo-signature-v3': 'c3ViYWNjb3VudA==',
      'x-plivo-signature-ma-v3': `b2xk,${callback.headers['x-plivo-signature-v3']}`,
    };
    expect((await vendor.post({ ...callback, headers }, 1)).status).toBe(200);
  });

  it.concurrent("is given the sender's expiry, if it is sooner than Plivo's own", async () => {
    const { vendor, sendUntil } = await connect('plivo');
    for (const minutes of [10, 200])
      await sendUntil('sent', { expiresAt: new Date(Date.now() + minutes * 60_000) });
    const [soon, late] = vendor.messages.map(({ request }) => request.message_expiry);
    expect(soon).toBeGreaterThan(500);
    expect(soon).toBeLessThanOrEqual(600);
    expect(late).toBeUndefined();
  });
});
