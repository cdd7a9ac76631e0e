/** Inbound media with the API and the worker apart, behind a strict egress guard, through retention and a backup. */
import { randomBytes } from 'node:crypto';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { createDatabase } from '../../harness/gateway.js';
import { eventually, PosternProcess, type TestTenant, useGateway } from '../../harness/index.js';
import { MediaHost, sendFile } from '../../simulators/media-host.js';
import { messageOf } from '../forgetting/forgetting-helpers.js';
import { ageMms, download, mediaStepsOf, playMms, settled, useMedia } from './media-helpers.js';

const gateway = useGateway({ EGRESS_ALLOW: '127.0.0.1', MESSAGE_RETENTION: '7d' }, 'api');
const { host, addTenant, eventsOf, waitForEvent } = useMedia(gateway);
const photo = randomBytes(3_000_000);

let tenant: TestTenant;
let worker: PosternProcess;
let photoId: string;

beforeAll(async () => {
  tenant = await addTenant();
});

const age = (messageId: string, days: number) => ageMms(gateway, messageId, days * 86_400_000);

it('an API process keeps the text, and serves the file that a worker fetches after another has died over it', async () => {
  const url = host.respondWith((response, tries) => tries > 1 && sendFile(response, photo, 'image/jpeg'));
  photoId = await playMms(tenant.api, [url]);
  expect(await messageOf(tenant.api, photoId)).toMatchObject({ body: 'Look', pendingMedia: 1 });
  expect(JSON.stringify(await gateway.query('SELECT * FROM media_fetches'))).not.toContain(host.url);

  const doomed = await gateway.spawn('worker');
  await eventually(() => expect(host.requestsFor(url)).toHaveLength(1));
  await doomed.stop('SIGKILL');
  await gateway.query('UPDATE media_fetches SET due_at = now()');
  worker = await gateway.spawn('worker');

  const [file] = (await settled(tenant.api, photoId)).media;
  expect((await download(tenant.api, file.url).expect(200)).body.equals(photo)).toBe(true);
  await waitForEvent(photoId);
  expect(eventsOf(photoId)).toHaveLength(1);
});

it('fetches nothing from an address that the egress guard forbids, even after a redirect', async () => {
  // Not every system has a second IPv4 address on loopback.
  const forbidden = await new MediaHost().start('127.0.0.2').catch(() => new MediaHost().start('::1'));
  const secret = forbidden.serve('internal');
  const redirect = host.respondWith((response) => response.writeHead(302, { location: secret }).end());
  const id = await playMms(tenant.api, [secret, redirect]);
  const message = await settled(tenant.api, id).finally(() => forbidden.stop());
  expect(message).toMatchObject({ body: 'Look', media: [], failedMedia: 2 });
  expect(await mediaStepsOf(tenant.api, id)).toEqual(
    Array(2).fill(expect.stringContaining('is a private address')),
  );
  expect(forbidden.requests).toEqual([]);
});

it('a new worker gives up on a file after a day, and deletes the files of messages that retention deletes', async () => {
  const oldId = await playMms(tenant.api, [host.serve()]);
  await settled(tenant.api, oldId);
  await worker.stop();
  const missingId = await playMms(tenant.api, [`${host.url}/missing`]);
  await Promise.all([age(oldId, 8), age(missingId, 2)]);
  worker = await gateway.spawn('worker');

  expect(await settled(tenant.api, missingId)).toMatchObject({ body: 'Look', failedMedia: 1 });
  expect(await mediaStepsOf(tenant.api, missingId)).toEqual(['File 1 was not kept. Its server answered 404']);
  await eventually(async () =>
    expect(await gateway.query('SELECT message_id AS id FROM media_files')).toEqual([{ id: photoId }]),
  );
  await tenant.api.get(`/v1/sms/status/${oldId}`).expect(404);
});

it('a backup holds the files, and restores them byte for byte', async () => {
  const folder = mkdtempSync(join(tmpdir(), 'postern-media-'));
  const restored = { ...gateway.env, DATABASE_URL: await createDatabase(), REDIS_URL: undefined };
  try {
    for (const [command, env] of [
      ['backup', gateway.env],
      ['restore', restored],
    ] as const)
      expect(await new PosternProcess([command, join(folder, 'backup')], env).exited).toBe(0);
  } finally {
    rmSync(folder, { recursive: true });
  }
  const api = tenant.api.at(await gateway.spawn('api', restored));
  const [file] = (await messageOf(api, photoId)).media;
  expect((await download(api, file.url).expect(200)).body.equals(photo)).toBe(true);
});
