import officialClient from 'twilio';
import { eventually, TEXT, useSharedGateway } from '../../harness/index.js';
import { makePng, PNG } from '../../simulators/media-host.js';
import { twilioError, TwilioSimulator } from '../../simulators/twilio-simulator.js';
import { download, settled, useMedia } from '../media/media-helpers.js';
import { useCarrierFixtures } from './carrier-fixtures.js';

const gateway = useSharedGateway();
const fixtures = useCarrierFixtures(gateway);
const { host } = useMedia(gateway);

const FILES = [
  { contentType: 'image/png', bytes: makePng(20, 20) },
  { contentType: 'audio/amr', bytes: Buffer.from('#!AMR\n\xff\x00', 'latin1') },
];
const MMS = { from: TEXT.to, to: TEXT.from, body: '', media: FILES };

async function connect(prepare?: (twilio: TwilioSimulator) => unknown) {
  const twilio = await fixtures.run(new TwilioSimulator().start());
  prepare?.(twilio);
  const carrier = await fixtures.tenantWith({ type: 'twilio', config: twilio.config, numbers: [TEXT.from] });
  const filesOf = async ({ messageId }) =>
    Promise.all(
      (await settled(carrier.api, messageId)).media.map(async ({ url, contentType }) => ({
        contentType,
        bytes: (await download(carrier.api, url).expect(200)).body,
      })),
    );
  return { twilio, filesOf, ...carrier };
}

describe('an outbound MMS', () => {
  it.concurrent('gives Twilio each URL, with or without a text', async () => {
    const { twilio, sendUntil } = await connect();
    const mediaUrls = [host.serve(), host.serve('BEGIN:VCARD', 'text/vcard')];
    await sendUntil('sent', { body: '', mediaUrls });
    await sendUntil('sent', { mediaUrls: mediaUrls.slice(0, 1) });
    expect(twilio.messages).toMatchObject([
      { body: '', mediaUrls, media: [{ bytes: PNG }, { contentType: 'text/vcard' }] },
      { body: TEXT.body, media: [{ bytes: PNG }] },
    ]);
  });

  it.concurrent('fails with the cause if Twilio cannot fetch a file', async () => {
    const { sendUntil } = await connect();
    expect(await sendUntil('failed', { mediaUrls: [`${host.url}/missing.png`] })).toMatchObject({
      errorCode: '11200',
      error: expect.stringContaining('a media URL could not be fetched'),
    });
  });

  it.concurrent('moves to another carrier if the number is not enabled for MMS', async () => {
    const { twilio, tenantId, sendUntil, read } = await connect();
    const backup = await fixtures.addCarrier(tenantId, {
      type: 'sandbox',
      numbers: [TEXT.from],
      priority: 200,
    });
    twilio.fail('send', twilioError(400, 21621, "The 'From' number has not been enabled for MMS"));
    expect(await sendUntil('delivered', { mediaUrls: [host.serve()] })).toMatchObject({
      carrierId: backup.carrierId,
    });
    expect([twilio.count('send'), (await read()).health]).toEqual([1, 'healthy']);
  });
});

describe('an inbound MMS', () => {
  it.concurrent(
    "is fetched with credentials that Twilio's storage host never sees, even if it lags",
    async () => {
      const { twilio, callbackUrl, inbound, filesOf } = await connect();
      twilio.storage.fail('file', { status: 404 });
      expect((await twilio.receive(callbackUrl, MMS)).status).toBe(200);
      const [message] = await inbound();
      expect(await filesOf(message)).toEqual(FILES);
      expect([twilio.storage.count('file'), twilio.storage.credentialsSeen]).toEqual([3, []]);
    },
  );

  it.concurrent('is fetched without credentials from any other host', async () => {
    const { twilio, callbackUrl, inbound, filesOf } = await connect();
    const url = host.serve();
    await twilio.callBack(callbackUrl, {
      MessageSid: 'MM1',
      From: TEXT.to,
      To: TEXT.from,
      NumMedia: '1',
      MediaUrl0: url,
    });
    expect(await filesOf((await inbound())[0])).toEqual([{ contentType: 'image/png', bytes: PNG }]);
    expect(host.requestsFor(url).map(({ headers }) => headers.authorization)).toEqual([undefined]);
  });

  it.concurrent(
    'is caught up with its files, and holds up no STOP while Twilio fails to list them',
    async () => {
      // Both are dated a little ahead, so that the first read of the list finds them and they do not predate the carrier.
      const { twilio, inbound, filesOf } = await connect((twilio) => {
        twilio.store({ ...MMS, body: 'Look' }).createdAt = new Date(Date.now() + 60_000);
        twilio.store({ ...MMS, body: 'STOP', media: [] }).createdAt = new Date(Date.now() + 61_000);
        twilio.fail('mediaList', { status: 503 });
      });
      const messages = await eventually(async () => {
        const stored = await inbound();
        expect(stored).toHaveLength(2);
        return stored;
      }, 60_000);
      const mms = messages.find(({ body }) => body === 'Look');
      expect(await filesOf(mms)).toEqual(FILES);
      expect(messages.map(({ body }) => body)).toEqual(['STOP', 'Look']);
      expect(twilio.count('mediaList')).toBe(2);
    },
  );
});

it.concurrent("the simulator takes an MMS from Twilio's SDK, and lists its media to it", async () => {
  const twilio = await fixtures.run(new TwilioSimulator().start());
  const sdk = officialClient(twilio.accountSid, twilio.authToken);
  sdk.api.baseUrl = twilio.url;
  const created = await sdk.messages.create({
    from: TEXT.from,
    to: TEXT.to,
    mediaUrl: [host.serve(), host.serve()],
  });
  expect(created).toMatchObject({ sid: expect.stringMatching(/^MM/), numMedia: '2' });
  const [first] = await sdk.messages(created.sid).media.list();
  expect(first).toMatchObject({ parentSid: created.sid, contentType: 'image/png' });
  expect((await fetch(twilio.url + first.uri.replace('.json', ''))).status).toBe(401);
});
