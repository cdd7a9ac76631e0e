import { once } from 'node:events';
import { mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { createServer, type Server } from 'node:https';
import type { AddressInfo } from 'node:net';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { type TestTenant, useGateway } from '../../harness/index.js';
import { selfSignedCertificate } from '../../simulators/self-signed-certificate.js';
import {
  addEndpoint,
  DELIVERIES,
  ENDPOINTS,
  waitForDeliveries,
  simulateInbound,
  received,
  SUBSCRIBE,
  useReceivers,
} from './webhook-helpers.js';

const LOOPBACK = '127.0.0.0/8,::1';

const folder = mkdtempSync(join(tmpdir(), 'postern-ca-'));
const trusted = selfSignedCertificate();
const NODE_EXTRA_CA_CERTS = join(folder, 'ca.pem');
writeFileSync(NODE_EXTRA_CA_CERTS, trusted.cert);

const gateway = useGateway({
  NODE_ENV: 'production',
  EGRESS_ALLOW: LOOPBACK,
  NODE_EXTRA_CA_CERTS,
  WEBHOOK_RETRY_SCHEDULE: '1h',
});
const listen = useReceivers();
const servers: Server[] = [];
let tenant: TestTenant;
let endpointPath: string;

beforeAll(async () => {
  tenant = await gateway.tenant();
  endpointPath = (await addEndpoint(tenant.api, await listenWithTls(trusted))).path;
});
afterAll(() => {
  for (const server of servers) server.close().closeAllConnections();
  rmSync(folder, { recursive: true });
});

async function listenWithTls(certificate: typeof trusted) {
  const server = createServer(certificate, (_, response) => response.end()).listen(0, '127.0.0.1');
  servers.push(server);
  await once(server, 'listening');
  return `https://127.0.0.1:${(server.address() as AddressInfo).port}`;
}

/** Tries to set the URL through each of the five routes that take one, and returns their errors. */
async function refusalsOf(url: string) {
  const { api, appId, tenantId } = tenant;
  const replies = await Promise.all([
    gateway.admin.post('/v1/apps/register', { name: 'CRM', tenantId, webhookUrl: url }).expect(400),
    api.put(`/v1/apps/${appId}`, { webhookUrl: url }).expect(400),
    api.post(ENDPOINTS, { url, events: ['sms_inbound'] }).expect(400),
    api.put(endpointPath, { url }).expect(400),
    api.post(SUBSCRIBE, { callbackUrl: url }).expect(400),
  ]);
  return replies.map(({ body }) => body.error);
}

describe('in production', () => {
  it('refuses an http address on every route that sets one', async () => {
    const ofApp = 'Invalid webhookUrl: must be https:// in production, max 2000 chars';
    const ofEndpoint = expect.stringContaining('https:// in production');
    const errors = [ofApp, ofApp, ofEndpoint, ofEndpoint, 'Invalid callback URL'];
    expect(await refusalsOf((await listen()).url)).toEqual(errors);
  });

  it('delivers over TLS, and only to a certificate that it trusts', async () => {
    const { api } = await gateway.tenant({ webhookUrl: await listenWithTls(trusted) });
    await addEndpoint(api, await listenWithTls(selfSignedCertificate()));
    await simulateInbound(api);
    await waitForDeliveries(api, [{ responseStatus: 200 }], 'status=succeeded');
    await waitForDeliveries(
      api,
      [{ responseStatus: null, error: expect.stringContaining('certificate') }],
      'status=pending',
    );
  });

  it('refuses a request that a proxy says came over http, except for a probe', async () => {
    const over = (protocol: string, path: string) =>
      gateway.admin.get(path).set('X-Forwarded-Proto', protocol);
    await over('http', '/v1/apps').expect(403, { error: 'HTTPS required' });
    await over('https', '/v1/apps').expect(200);
    await over('http', '/health').expect(200);
  });
});

it('refuses a private address, by name or number, when it is saved and when it is called, until it is allowed', async () => {
  const receiver = await listen();
  const urls = [receiver.url, receiver.url.replace('127.0.0.1', 'localhost')];
  const refusal = expect.stringContaining('is a private address, which EGRESS_ALLOW does not list');
  const { api } = await gateway.tenant();
  const endpoints = [
    await addEndpoint(api, await listenWithTls(trusted)),
    await addEndpoint(api, await listenWithTls(trusted)),
  ];
  // The URLs are set by SQL, as if they had been saved while they were allowed, or had resolved elsewhere then.
  for (const [index, { endpointId }] of endpoints.entries()) {
    await gateway.query('UPDATE webhook_endpoints SET url = $2 WHERE id = $1', [endpointId, urls[index]]);
  }

  await gateway.restart('SIGTERM', { NODE_ENV: undefined, EGRESS_ALLOW: 'none' });
  for (const url of urls) expect(await refusalsOf(url)).toEqual(Array(5).fill(refusal));
  await simulateInbound(api);
  const refused = await waitForDeliveries(
    api,
    Array(2).fill({ status: 'pending', attempts: 1, error: refusal }),
  );
  expect((await api.post(`${endpoints[1].path}/test`)).body).toEqual({
    ok: false,
    status: null,
    error: refusal,
  });
  expect(receiver.requests).toEqual([]);

  await gateway.restart('SIGTERM', { EGRESS_ALLOW: LOOPBACK });
  await addEndpoint(api, urls[1]);
  for (const { deliveryId } of refused) await api.post(`${DELIVERIES}/${deliveryId}/replay`).expect(200);
  await received(receiver, 2);
});
