import { randomBytes } from 'node:crypto';
import { SDK } from '@ringcentral/sdk';
import { eventually, TEXT, useGateway } from '../../harness/index.js';
import { MediaHost, PNG, sendFile } from '../../simulators/media-host.js';
import { EXTENSION, RingCentralSimulator } from '../../simulators/ringcentral-simulator.js';
import { numbers, sendList } from '../billing/bulk-helpers.js';
import { download, mediaStepsOf, settled, useMedia } from '../media/media-helpers.js';
import { useCarrierFixtures } from './carrier-fixtures.js';

const gateway = useGateway({ EGRESS_ALLOW: '127.0.0.1/32' });
const fixtures = useCarrierFixtures(gateway);
const { host } = useMedia(gateway);
const forbiddenHost = new MediaHost();
beforeAll(() => fixtures.run(forbiddenHost.start('127.0.0.2')));
// The second worker may be offered a message whose files the first is fetching.
beforeAll(() => gateway.spawn('worker'));

const PICTURE = { contentType: 'image/png', bytes: PNG };
const MMS = { from: TEXT.to, to: TEXT.from, body: 'Look', media: [PICTURE] };
const answering = (status: number, headers = {}) =>
  host.respondWith((response) => response.writeHead(status, headers).end());

async function connect() {
  const rc = await fixtures.run(new RingCentralSimulator(TEXT.from).start());
  const carrier = await fixtures.tenantWith({ type: 'ringcentral', config: rc.config, numbers: [TEXT.from] });
  await eventually(() => expect(rc.subscriptions.active).toHaveLength(1));
  return {
    rc,
    ...carrier,
    expectHealthy: async () =>
      expect(await carrier.read()).toMatchObject({ health: 'healthy', lastError: null }),
    /** Waits for the tenant's only inbound message. */
    received: () =>
      eventually(async () => {
        const messages = await carrier.inbound();
        expect(messages).toHaveLength(1);
        return messages[0].messageId;
      }),
  };
}

describe('an outbound MMS', () => {
  it.concurrent('is uploaded byte for byte, with or without a text', async () => {
    const { rc, sendUntil } = await connect();
    const video = randomBytes(1_400_000);
    const mediaUrls = [answering(302, { location: host.serve() }), host.serve(video, 'video/quicktime')];
    await sendUntil('sent', { body: '', mediaUrls });
    await sendUntil('sent', { body: 'Grüße "😀"\r\n--', mediaUrls: [host.serve()] });

    expect(rc.sent.map(({ subject }) => subject)).toEqual(['', 'Grüße "😀"\r\n--']);
    const [picture, film] = rc.filesOf(rc.sent[0]);
    expect(picture).toEqual({ name: 'file.png', ...PICTURE });
    expect([film.name, film.contentType, film.bytes.equals(video)]).toEqual([
      'file.mov',
      'video/quicktime',
      true,
    ]);
  });

  it.concurrent(
    'sends its files once, with the first part of a long text, even if the second is retried',
    async () => {
      const { rc, sendUntil } = await connect();
      rc.beforeReply = () => rc.sent.length === 1 && rc.fail('send', 'drop');
      await sendUntil('sent', { body: `${'a'.repeat(995)} goodbye`, mediaUrls: [host.serve()] });
      expect(rc.sent.map((each) => [each.subject.length, rc.filesOf(each).length])).toEqual([
        [996, 1],
        [7, 0],
      ]);
    },
  );

  const large = () => host.serve(randomBytes(800_000), 'image/jpeg');
  it.concurrent.each([
    ['files that are too large together', 'media_too_large', () => [large(), large()], true],
    ['a type that RingCentral refuses', 'MSG-348', () => [host.serve('{}', 'application/json')], true],
    ['a number without MmsSender', 'MSG-242', () => [host.serve()], false],
  ])('with %s fails as %s, unless another carrier takes it', async (_, errorCode, files, isMmsSender) => {
    const { rc, tenantId, sendUntil, expectHealthy } = await connect();
    if (!isMmsSender) rc.numbers[0].features = ['SmsSender'];
    expect(await sendUntil('failed', { mediaUrls: files() })).toMatchObject({ errorCode });
    const { carrierId } = await fixtures.addCarrier(tenantId, {
      type: 'sandbox',
      numbers: [TEXT.from],
      priority: 200,
    });
    expect(await sendUntil('delivered', { mediaUrls: files() })).toMatchObject({ carrierId });
    expect(rc.sent).toEqual([]);
    await expectHealthy();
  });

  it.concurrent.each([
    ['missing', () => answering(404), 'answered 404'],
    ['private', () => answering(403), 'answered 403'],
    [
      'behind a redirect that the egress guard forbids',
      () => answering(302, { location: forbiddenHost.serve() }),
      '127.0.0.2',
    ],
  ])('fails at once if a file is %s, and says which', async (_, file, reason) => {
    const { rc, sendUntil, attempts, expectHealthy } = await connect();
    const { messageId, error, errorCode } = await sendUntil('failed', { mediaUrls: [host.serve(), file()] });
    expect([errorCode, error]).toEqual(['media_unavailable', expect.stringContaining('mediaUrls[1]')]);
    expect(error).toContain(reason);
    expect((await attempts(messageId)).map(({ possibleDuplicate }) => possibleDuplicate)).toEqual([
      undefined,
    ]);
    expect([rc.count('send'), forbiddenHost.requests]).toEqual([0, []]);
    await expectHealthy();
  });

  it.concurrent(
    "is retried after a passing fault of the file's host, which is no possible duplicate",
    async () => {
      const { rc, change, sendUntil, attempts, expectHealthy } = await connect();
      await change({ onUnknownOutcome: 'fail' });
      const url = host.respondWith((response, tries) => {
        if (tries === 1) response.writeHead(503).end();
        else if (tries === 2) response.destroy();
        else sendFile(response);
      });
      const { messageId } = await sendUntil('sent', { mediaUrls: [url] });
      expect((await attempts(messageId))[0]).toMatchObject({ code: 'media_unavailable' });
      expect(rc.sent).toHaveLength(1);
      await expectHealthy();
    },
  );

  it.concurrent('lets other messages pass while its host is slow, and is then sent once', async () => {
    const { rc, api, sendUntil, count } = await connect();
    let release!: () => void;
    const released = new Promise<void>((resolve) => (release = resolve));
    const url = host.respondWith((response) => released.then(() => sendFile(response)));
    const slow = await Promise.all(
      ['One', 'Two', 'Three'].map((body) => api.send({ body, mediaUrls: [url] })),
    );
    await eventually(() => expect(host.requestsFor(url).length).toBeGreaterThanOrEqual(3));

    await sendUntil('sent', { body: 'A text' });
    await sendUntil('sent', { body: 'A quick picture', mediaUrls: [host.serve()] });
    expect(await count('sent')).toBe(2);
    release();
    for (const id of slow) await api.reaches(id, 'sent');
    expect(
      rc.sent
        .slice(2)
        .map((each) => [each.subject, rc.filesOf(each).length])
        .sort(),
    ).toEqual([
      ['One', 1],
      ['Three', 1],
      ['Two', 1],
    ]);
  });

  it.concurrent(
    "fetches a batch's file once in each worker, and a single message's file each time",
    async () => {
      const { rc, api, sendUntil } = await connect();
      const [ofBatch, ofSingles] = [host.serve(), host.serve()];
      await sendList(api, numbers(10), { mediaUrls: [ofBatch] }).expect(202);
      await eventually(() => expect(rc.sent).toHaveLength(10));
      expect(rc.sent.map((each) => rc.filesOf(each)[0].bytes)).toEqual(Array(10).fill(PNG));
      expect(host.requestsFor(ofBatch).length).toBeLessThanOrEqual(2);

      for (let sends = 0; sends < 3; sends++) await sendUntil('sent', { mediaUrls: [ofSingles] });
      expect(host.requestsFor(ofSingles).length).toBeGreaterThanOrEqual(3);
    },
  );

  it.concurrent(
    "on a shared carrier, spreads out the backlog of a tenant whose files hang, and lets its neighbour's go",
    async () => {
      const { tenantId, change } = await connect();
      await change({ shared: true });
      const [slow, neighbour] = [await fixtures.addTenant(tenantId), await fixtures.addTenant(tenantId)];
      const mediaUrls = [host.respondWith(() => undefined)];
      await Promise.all(Array.from({ length: 30 }, () => slow.api.send({ mediaUrls })));
      await eventually(async () =>
        expect(
          await gateway.query("SELECT FROM messages WHERE tenant_id = $1 AND due_at > now() + '10 s'", [
            slow.tenantId,
          ]),
        ).not.toEqual([]),
      );
      await neighbour.api.reaches(await neighbour.api.send({ mediaUrls: [host.serve()] }), 'sent');
    },
  );
});

describe('an inbound MMS', () => {
  it.concurrent.each(['an event', 'the poller'])(
    'that %s brings has its files, and not its text as one',
    async (way) => {
      const { rc, api, carrierId, received } = await connect();
      if (way === 'the poller') rc.subscriptions.blacklist();
      await rc.receive(MMS);
      if (way === 'the poller')
        await gateway.query('UPDATE ringcentral_connections SET store_due_at = now() WHERE carrier_id = $1', [
          carrierId,
        ]);
      const { body, media } = await settled(api, await received());
      expect([body, media]).toMatchObject(['Look', [{ contentType: 'image/png' }]]);
      expect((await download(api, media[0].url).expect(200)).body).toEqual(PNG);
    },
  );

  it.concurrent('gives no token to a host that RingCentral redirects to', async () => {
    const { rc, api, received } = await connect();
    const location = host.serve();
    rc.fail('content', { status: 302, headers: { location } });
    await rc.receive(MMS);
    expect((await settled(api, await received())).media).toHaveLength(1);
    expect(host.requestsFor(location).map(({ headers }) => headers.authorization)).toEqual([undefined]);
  });

  it.concurrent('shares the rate limit with sends, and never exceeds it', async () => {
    const { rc, api, count, inbound } = await connect();
    await Promise.all(Array.from({ length: 30 }, () => api.send()));
    await eventually(async () => expect(await count('sent')).toBe(30));
    // The subscription took one of the minute's 40 calls, so there is room for nine of the ten files.
    await rc.receive({ ...MMS, media: Array(10).fill(PICTURE) });
    const [{ messageId }] = await inbound();
    await eventually(async () =>
      expect(await mediaStepsOf(api, messageId)).toEqual([
        expect.stringContaining('allowance for this minute'),
      ]),
    );
    expect([rc.count('content'), rc.limits.refused]).toEqual([9, 0]);
  });
});

it.concurrent(
  "the simulator takes an MMS from RingCentral's SDK, and serves its file only with a token",
  async () => {
    const rc = await fixtures.run(new RingCentralSimulator(TEXT.from).start());
    const { clientId, clientSecret, jwt } = rc.config;
    // With Node's own fetch in place of its default, the SDK sends a standard FormData.
    const platform = new SDK({
      server: rc.url,
      clientId,
      clientSecret,
      fetch,
      Request,
      Response,
      Headers,
    }).platform();
    await platform.login({ jwt });
    const form = new FormData();
    const fields = { from: { phoneNumber: TEXT.from }, to: [{ phoneNumber: TEXT.to }], text: 'Hi' };
    form.append('json', new Blob([JSON.stringify(fields)], { type: 'application/json' }), 'request.json');
    form.append('attachment', new Blob([PNG], { type: 'image/png' }), 'cat.png');

    const { subject, attachments } = await (await platform.post(`${EXTENSION}/mms`, form)).json();
    expect([subject, attachments]).toMatchObject([
      'Hi',
      [{ type: 'Text' }, { type: 'MmsAttachment', size: PNG.length }],
    ]);
    expect(Buffer.from(await (await platform.get(attachments[1].uri)).arrayBuffer())).toEqual(PNG);
    expect((await fetch(attachments[1].uri)).status).toBe(401);
  },
);
