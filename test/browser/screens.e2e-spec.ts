import { join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { eventually, useGateway } from '../harness/index.js';
import { DEVICES } from './console-user.js';
import { SampleData, OPERATOR } from './sample-data.js';
import { useBrowser } from './use-browser.js';

/** When SCREENSHOTS names a folder, a picture of each screen is saved there. */
const { SCREENSHOTS } = process.env;

const screensOf = (ids: Record<string, string>) => ({
  overview: '/',
  messages: '/messages',
  message: `/messages/${ids.message}`,
  'failed-message': `/messages/${ids.failedMessage}`,
  batches: '/messages/batches',
  batch: `/messages/batches/${ids.batchId}`,
  'opt-outs': '/opt-outs',
  send: '/send',
  'send-bulk': '/send/bulk',
  'send-reply': '/send/reply',
  apps: '/apps',
  app: `/apps/${ids.appId}`,
  keys: '/keys',
  key: `/keys/${ids.keyId}`,
  endpoints: '/webhooks',
  endpoint: `/webhooks/${ids.endpointId}`,
  'callback-endpoint': `/webhooks/${ids.callbackId}`,
  deliveries: '/webhooks/deliveries',
  delivery: `/webhooks/deliveries/${ids.deliveryId}`,
  carriers: '/carriers',
  carrier: `/carriers/${ids.carrierId}`,
  numbers: '/carriers/numbers',
  billing: '/billing',
  tenants: '/tenants',
  tenant: `/tenants/${ids.tenantId}`,
  'tenant-usage': `/tenants/${ids.tenantId}/usage`,
  'tenant-ledger': `/tenants/${ids.tenantId}/ledger`,
  'tenant-users': `/tenants/${ids.tenantId}/users`,
  users: '/users',
  erasures: '/erasures',
  audit: '/audit',
  lockouts: '/lockouts',
  account: '/account',
});

const gateway = useGateway({ WEBHOOK_RETRY_SCHEDULE: '1s' });
const newBrowserSession = useBrowser(gateway);
const sampleData = new SampleData(gateway);
beforeAll(() => sampleData.start());
afterAll(() => sampleData.stop());

it('every screen of a busy platform is accessible, and fits a light desktop and a dark phone', async () => {
  const operator = await newBrowserSession();
  const flaws: string[] = [];
  const devices = Object.entries(DEVICES);
  // Loading a screen costs more than checking it, so each is loaded once, on the two devices in turn, and checked on both.
  const inspect = async (name: string) => {
    for (const [deviceName, device] of devices) {
      await operator.switchDevice(device);
      flaws.push(...(await operator.findFlaws()).map((flaw) => `${deviceName}: ${flaw}`));
      if (!SCREENSHOTS) continue;
      await operator.page.screenshot({
        path: join(SCREENSHOTS, `${deviceName}-${name}.png`),
        fullPage: true,
      });
    }
    devices.reverse();
  };
  await operator.open('/login');
  await inspect('login');
  await operator.signIn(OPERATOR.email, OPERATOR.password);
  await operator.page.waitForURL((url) => !url.pathname.endsWith('/login'));
  for (const [name, path] of Object.entries(screensOf(sampleData.ids))) {
    await operator.open(path);
    await inspect(name);
  }
  expect(flaws).toEqual([]);
}, 400_000);

it('counts the one-time codes of the viewed tenant, and makes Twilio credentials and an endpoint for them', async () => {
  const { appId, tenantId, twilioDeliveryId } = sampleData.ids;
  const operator = await newBrowserSession();
  const { page } = operator;
  const inspect = async (name: string) => {
    expect(await operator.findFlaws()).toEqual([]);
    if (SCREENSHOTS) await page.screenshot({ path: join(SCREENSHOTS, `${name}.png`), fullPage: true });
  };
  await operator.open('/login');
  await operator.signIn(OPERATOR.email, OPERATOR.password);
  const codes = page.getByRole('region', { name: 'One-time codes' });
  await eventually(async () =>
    expect(await codes.getByRole('definition').allTextContents()).toEqual([
      '4',
      '3',
      expect.stringMatching(/^75/),
      '1',
    ]),
  );
  await operator.open(`/?tenant=${tenantId}`);
  await operator.waitForText(/^No code was sent in this period/);
  await inspect('no-codes');

  await operator.open(`/apps/${appId}`);
  await operator.openDialog('New key');
  await operator.fill({ Name: 'Storefront' });
  await (await operator.field('Add Twilio credentials')).check();
  await inspect('new-key');
  await operator.pressButton('Create key');
  const [apiKey, accountSid, authToken] = await operator.takeSecrets();
  const headers = { authorization: `Basic ${btoa(`${accountSid}:${authToken}`)}` };
  expect((await fetch(`${gateway.url}/v2/Services`, { headers })).status).toBe(200);
  const { keyId } = (await gateway.as(apiKey).get('/v1/me').expect(200)).body;

  await operator.open(`/webhooks?tenant=${tenantId}`);
  await operator.openDialog('New endpoint');
  await operator.fill({ URL: sampleData.twimlUrl });
  await (await operator.field('Format')).selectOption('twilio');
  await (await operator.field('Key')).selectOption(keyId);
  await inspect('new-endpoint');
  await operator.pressButton('Add endpoint');
  await operator.followLink(sampleData.twimlUrl);
  await operator.waitForText('Sent to the handset');
  await operator.chooseFromMenu('Actions for this endpoint', 'Edit');
  await (await operator.field('Method')).selectOption('GET');
  await operator.pressButton('Save');
  await operator.waitForText('Twilio, by GET');
  await inspect('twilio-endpoint');

  await operator.open(`/webhooks/deliveries/${twilioDeliveryId}`);
  await operator.waitForText('No reply went to the handset');
  await inspect('twilio-delivery');
});

it('loads under 300 KB gzipped before the first screen, under a strict policy for scripts', async () => {
  const { page } = await newBrowserSession();
  const bodies: Promise<Buffer>[] = [];
  page.on('response', (response) => {
    if (response.url().includes('/console')) bodies.push(response.body());
  });
  const first = await page.goto('/console/login');
  await page.getByRole('button', { name: 'Sign in' }).waitFor();

  const bytes = (await Promise.all(bodies)).reduce((sum, body) => sum + gzipSync(body).length, 0);
  expect(bytes).toBeGreaterThan(50_000);
  expect(bytes).toBeLessThan(300_000);
  expect(first!.headers()['content-security-policy']).toMatch(/script-src 'self'(;|$)/);
});
