/** The files of an inbound MMS: how they are fetched, announced, served and forgotten. */
import { randomBytes } from 'node:crypto';
import type { ServerResponse } from 'node:http';
import { eventually, TEXT, useSharedGateway } from '../../harness/index.js';
import { PNG, sendFile } from '../../simulators/media-host.js';
import { attemptedDelivery, erase, messageOf, read } from '../forgetting/forgetting-helpers.js';
import { TestSocket } from '../realtime/test-socket.js';
import { ageMms, download, mediaStepsOf, playMms, settled, useMedia } from './media-helpers.js';

const MAX_FILE_BYTES = 5 * 1024 * 1024;

const gateway = useSharedGateway();
const { host, addTenant, eventsOf, waitForEvent } = useMedia(gateway);

const storedFiles = async (messageId: string) =>
  (await gateway.query('SELECT FROM media_files WHERE message_id = $1', [messageId])).length;

/** Returns a URL that answers only once `release` has been called. */
function heldFile() {
  let release!: () => void;
  const released = new Promise<void>((resolve) => (release = resolve));
  const url = host.respondWith((response) => released.then(() => sendFile(response)));
  return { url, release, requested: () => eventually(() => expect(host.requestsFor(url)).not.toEqual([])) };
}

describe('an inbound MMS', () => {
  it.concurrent(
    'lists its files on the message, in the webhook and on the WebSocket, and serves them',
    async () => {
      const { api } = await addTenant();
      const socket = await TestSocket.openAuthenticated(api);
      const largest = randomBytes(MAX_FILE_BYTES);
      const id = await playMms(api, [host.serve(), host.serve(largest, 'Video/MP4; codecs=avc1')], {
        body: undefined,
      });

      const url = `${gateway.url}/v1/sms/messages/${id}/media`;
      const media = [
        { url: `${url}/0`, contentType: 'image/png', size: PNG.length },
        { url: `${url}/1`, contentType: 'video/mp4', size: MAX_FILE_BYTES },
      ];
      expect(await waitForEvent(id)).toMatchObject({ type: 'sms_inbound', body: '', media });
      expect(await socket.waitForEvent(id)).toMatchObject({ media });
      expect(await messageOf(api, id)).toMatchObject({ media, segments: 1, pendingMedia: 0, failedMedia: 0 });
      expect(
        (await download(api, media[0].url).expect(200).expect('Content-Type', 'image/png')).body,
      ).toEqual(PNG);
      expect((await download(api, media[1].url).expect(200)).body.equals(largest)).toBe(true);
      for (const index of ['2', '-1', '0.5', 'length']) await download(api, `${url}/${index}`).expect(404);
    },
  );

  it.concurrent('is stored, and its STOP obeyed, before its files have come', async () => {
    const { api } = await addTenant();
    const file = heldFile();
    const id = await playMms(api, [file.url], { body: 'STOP' });
    expect(await messageOf(api, id)).toMatchObject({ body: 'STOP', media: [], pendingMedia: 1 });
    expect((await read(api, '/v1/opt-outs')).optOuts).toMatchObject([{ phoneNumber: TEXT.to }]);
    await api.get(`/v1/sms/messages/${id}/media/0`).expect(409).expect('Retry-After', '5');
    file.release();
    expect((await settled(api, id)).media).toMatchObject([{ size: PNG.length }]);
  });

  it.concurrent("does not wait for another tenant's files", async () => {
    const [slow, neighbour] = await Promise.all([addTenant(), addTenant()]);
    const file = heldFile();
    const heldIds = await Promise.all(Array.from({ length: 12 }, () => playMms(slow.api, [file.url])));
    await file.requested();
    expect((await settled(neighbour.api, await playMms(neighbour.api, [host.serve()]))).media).toHaveLength(
      1,
    );
    file.release();
    for (const id of heldIds) expect((await settled(slow.api, id)).media).toHaveLength(1);
  });

  it.concurrent('has each file stored as it comes, however many others get no answer', async () => {
    const { api } = await addTenant();
    const file = heldFile();
    const id = await playMms(api, [...Array(9).fill(file.url), host.serve()]);
    await eventually(async () => expect((await messageOf(api, id)).pendingMedia).toBe(9));
    file.release();
    expect((await waitForEvent(id)).media).toMatchObject(Array(10).fill({ size: PNG.length }));
  });

  it.concurrent('waits, unread, while two files of its tenant are in memory', async () => {
    const [{ api }, neighbour] = await Promise.all([addTenant(), addTenant()]);
    const unfinished: ServerResponse[] = [];
    const halfSent = host.respondWith((response) => response.write('half', () => unfinished.push(response)));
    await playMms(api, [halfSent, halfSent]);
    await eventually(() => expect(unfinished).toHaveLength(2));

    const files = [randomBytes(600_000), PNG, PNG, Buffer.alloc(0)];
    const urls = [
      host.serve(files[0]),
      host.respondWith((response) => response.writeHead(200, { connection: 'close' }).end(PNG)),
      // This one has no length, and ends with its connection.
      host.respondWith(({ socket }) =>
        socket!.end(Buffer.concat([Buffer.from('HTTP/1.0 200 OK\r\n\r\n'), PNG])),
      ),
      host.serve(files[3]),
    ];
    const id = await playMms(api, urls);
    await eventually(() => expect(urls.flatMap((url) => host.requestsFor(url))).toHaveLength(4));
    await settled(neighbour.api, await playMms(neighbour.api, [host.serve()]));
    expect((await messageOf(api, id)).pendingMedia).toBe(4);

    for (const response of unfinished) response.end();
    const { media } = await settled(api, id);
    for (const [index, bytes] of files.entries())
      expect((await download(api, media[index].url).expect(200)).body.equals(bytes)).toBe(true);
  });

  it.concurrent('is announced after 20 s even if its lane is full, with the URL that will work', async () => {
    const { api } = await addTenant();
    const file = heldFile();
    await Promise.all(Array.from({ length: 8 }, () => playMms(api, [file.url])));
    await eventually(() => expect(host.requestsFor(file.url)).toHaveLength(8));
    const id = await playMms(api, [file.url]);
    await ageMms(gateway, id, 20_000);
    const event = await waitForEvent(id);
    expect(event).toMatchObject({ body: 'Look', media: [{ size: null }] });
    expect(host.requestsFor(file.url)).toHaveLength(8);

    file.release();
    await settled(api, id);
    expect((await download(api, event.media[0].url).expect(200)).body).toEqual(PNG);
    expect(eventsOf(id)).toHaveLength(1);
  });
});

describe('a fetch that fails', () => {
  it.concurrent.each<[string, Parameters<typeof host.respondWith>[0], string]>([
    ['is not there yet', (response) => response.writeHead(404).end(), 'Its server answered 404'],
    [
      'breaks off',
      (response) =>
        response.writeHead(200, { 'content-length': 1000 }).write('half', () => response.destroy()),
      'Its download broke off or took too long',
    ],
  ])('is retried if the file %s, and fetches no other file twice', async (_name, fail, reason) => {
    const { api } = await addTenant();
    const urls = [
      host.serve(),
      host.respondWith((response, tries) => (tries === 1 ? fail(response, tries) : sendFile(response))),
    ];
    const id = await playMms(api, urls);
    const { media } = await settled(api, id);
    expect((await download(api, media[1].url).expect(200)).body).toEqual(PNG);
    expect(await mediaStepsOf(api, id)).toEqual([
      `File 2 is tried again. ${reason}`,
      'File 2 was fetched at attempt 2',
    ]);
    expect(urls.map((url) => host.requestsFor(url).length)).toEqual([1, 2]);
    expect((await waitForEvent(id)).media).toHaveLength(2);
  });

  it.concurrent.each<[string, () => string, string]>([
    [
      'is too large',
      () => host.serve(Buffer.alloc(MAX_FILE_BYTES + 1)),
      `It is larger than ${MAX_FILE_BYTES} bytes`,
    ],
    [
      'redirects in a circle',
      () => host.respondWith((response) => response.writeHead(302, { location: response.req.url }).end()),
      'It redirects more than 5 times',
    ],
    [
      'redirects to another scheme',
      () => host.respondWith((response) => response.writeHead(302, { location: 'data:,hello' }).end()),
      'Its address is not an http or https URL',
    ],
  ])('keeps the text and the other files if one %s', async (_name, makeUrl, reason) => {
    const { api } = await addTenant();
    const id = await playMms(api, [makeUrl(), host.serve()]);
    const media = [{ url: expect.stringMatching(/\/media\/1$/) }];
    expect(await waitForEvent(id)).toMatchObject({ body: 'Look', media });
    expect(await messageOf(api, id)).toMatchObject({ body: 'Look', media, pendingMedia: 0, failedMedia: 1 });
    expect(await mediaStepsOf(api, id)).toEqual([`File 1 was not kept. ${reason}`]);
    await api.get(`/v1/sms/messages/${id}/media/0`).expect(404);
  });

  it.concurrent("tells a tenant nothing of the connection to another tenant's carrier", async () => {
    const owner = await addTenant();
    await gateway.admin.put(`/v1/carriers/${owner.carrierId}`, { shared: true }).expect(200);
    const { api } = await gateway.tenant({ parentId: owner.tenantId, sandbox: false });
    const id = await playMms(api, [
      host.respondWith((response, tries) => (tries === 1 ? response.destroy() : sendFile(response))),
    ]);
    await settled(api, id);
    expect((await mediaStepsOf(api, id))[0]).toBe('File 1 is tried again. Its server cannot be reached');
  });

  it.concurrent("gives a URL's login to its own host, and not to where that redirects", async () => {
    const { api } = await addTenant();
    const target = host.serve();
    const first = host.respondWith((response) => response.writeHead(307, { location: target }).end());
    await settled(api, await playMms(api, [first.replace('//', '//ann:p%40ss@')]));
    const logins = [first, target].map((url) => host.requestsFor(url)[0].headers.authorization);
    expect(logins).toEqual([`Basic ${btoa('ann:p@ss')}`, undefined]);
  });
});

describe('a file', () => {
  it.concurrent(
    'is not found once retention has deleted it, though its message’s partition is still there',
    async () => {
      const { api } = await addTenant();
      const id = await playMms(api, [host.serve(randomBytes(600_000))]);
      const [{ url }] = (await settled(api, id)).media;
      await gateway.query('DELETE FROM media_files WHERE message_id = $1', [id]);
      await download(api, url).expect(404);
    },
  );

  it.concurrent('is served only to a key of its tenant that may read messages', async () => {
    const parent = await addTenant();
    const [own, sibling] = await Promise.all([addTenant(parent.tenantId), addTenant(parent.tenantId)]);
    const [{ url }] = (await settled(own.api, await playMms(own.api, [host.serve()]))).media;
    await download(gateway.as(), url).expect(401);
    await download((await own.api.createKey({ scopes: ['sms:send'] })).api, url).expect(403);
    await download(sibling.api, url).expect(404);
    await download(own.api, url).expect(200);
  });

  it.concurrent.each(['text/html', 'image/svg+xml', 'application/xhtml+xml', 'text/javascript', 'nonsense'])(
    'of the type %s is served so that a browser cannot run it',
    async (contentType) => {
      const { api } = await addTenant();
      const script = '<script>alert(1)</script>';
      const [{ url }] = (await settled(api, await playMms(api, [host.serve(script, contentType)]))).media;
      const { headers, body } = await download(api, url).expect(200);
      expect(String(body)).toBe(script);
      expect(headers).toMatchObject({
        'content-type': 'application/octet-stream',
        'content-disposition': expect.stringMatching(/^attachment;/),
        'content-security-policy': "default-src 'none'; sandbox",
        'x-content-type-options': 'nosniff',
      });
    },
  );
});

describe('forgetting', () => {
  type Tenant = Awaited<ReturnType<typeof addTenant>>;

  it.concurrent.each<[string, (tenant: Tenant, id: string) => Promise<unknown>]>([
    ['a redaction', ({ api }, id) => api.post(`/v1/sms/messages/${id}/redact`).expect(200)],
    ['an erasure', ({ tenantId }) => erase(gateway.admin, { tenantId, phoneNumber: TEXT.to })],
    [
      'redactAfterSeconds',
      ({ tenantId }) => gateway.admin.put(`/v1/tenants/${tenantId}`, { redactAfterSeconds: 0 }).expect(200),
    ],
  ])('%s deletes the files, and takes them out of the stored webhook', async (_name, forget) => {
    const tenant = await addTenant();
    const id = await playMms(tenant.api, [host.serve()]);
    const [{ url }] = (await attemptedDelivery(tenant.api, id)).payload.media;
    expect(await storedFiles(id)).toBe(1);
    await forget(tenant, id);
    await eventually(async () =>
      expect(await messageOf(tenant.api, id)).toMatchObject({ redacted: true, media: [] }),
    );
    expect(await storedFiles(id)).toBe(0);
    await download(tenant.api, url).expect(404);
    expect((await attemptedDelivery(tenant.api, id)).payload).not.toHaveProperty('media');
  });

  it.concurrent(
    'a file that arrives after a redaction is not stored, and the webhook still goes out, blank',
    async () => {
      const { api } = await addTenant();
      const file = heldFile();
      const id = await playMms(api, [file.url]);
      await file.requested();
      await api.post(`/v1/sms/messages/${id}/redact`).expect(200);
      file.release();
      const event = await waitForEvent(id);
      expect(event).toMatchObject({ body: '', redacted: true });
      expect(event).not.toHaveProperty('media');
      expect(await storedFiles(id)).toBe(0);
      expect(await gateway.query('SELECT FROM media_fetches WHERE message_id = $1', [id])).toEqual([]);
    },
  );

  it.concurrent('redactAfterSeconds waits for the webhook that waits for the files', async () => {
    const { api, tenantId } = await addTenant();
    await gateway.admin.put(`/v1/tenants/${tenantId}`, { redactAfterSeconds: 0 }).expect(200);
    const file = heldFile();
    const id = await playMms(api, [file.url]);
    // Messages are redacted in order, so this later one shows that the MMS has been passed over.
    const later = await api.send();
    await eventually(async () => expect((await messageOf(api, later)).redacted).toBe(true));
    file.release();
    expect(await waitForEvent(id)).toMatchObject({ body: 'Look', media: [expect.anything()] });
  });
});
