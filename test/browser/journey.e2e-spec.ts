import { readFileSync } from 'node:fs';
import { TOTP } from 'otpauth';
import { Webhook } from 'standardwebhooks';
import { eventually, Receiver, TEXT, useGateway } from '../harness/index.js';
import type { ConsoleUser } from './console-user.js';
import { useBrowser } from './use-browser.js';

const OPERATOR = { Name: 'Operator', Email: 'operator@example.com', Password: 'correct horse battery' };
const MARKUP = '<img src=x onerror="document.title=1"> & <b>hello</b>';

// Each test goes on from where the last one stopped, as one operator's first hour does.
describe('the console, from first run to a revoked key', () => {
  const gateway = useGateway({ WEBHOOK_RETRY_SCHEDULE: '1s' });
  const newBrowserSession = useBrowser(gateway);
  const receiver = new Receiver();
  let operator: ConsoleUser;
  let apiKey: string;
  let signingSecret: string;
  /** The paths of the pages about what the operator has created, which the viewer opens later. */
  const made: string[] = [];

  const remember = () => made.push(new URL(operator.page.url()).pathname.replace('/console', ''));

  beforeAll(() => receiver.start());
  afterAll(() => receiver.stop());

  it('creates the first operator from the link that the start printed', async () => {
    operator = await newBrowserSession();
    await operator.page.goto(/http\S+\/console\/setup\S+/.exec(await gateway.readLog())![0]);
    expect(await operator.findFlaws()).toEqual([]);
    await operator.fill(OPERATOR);
    await operator.pressButton('Create account');
    await operator.waitForText('Send your first text');
    expect(await operator.findFlaws()).toEqual([]);
  });

  it('creates a tenant, and switches to it', async () => {
    await operator.navigateTo('Tenants');
    await operator.openDialog('New tenant');
    await operator.fill({ Name: 'Retail' });
    await operator.page.keyboard.press('Enter');
    await operator.waitForText('This tenant is unmetered');
    await operator.waitForValue('Switch tenant', 'Retail');
  });

  it('shows a refusal at its field, then adds a carrier and tests it', async () => {
    await operator.navigateTo('Carriers');
    await operator.waitForText('No carriers yet');
    await operator.openDialog('New carrier');
    await operator.fill({ Name: 'Trial route', 'Sender numbers': 'not a sender at all' });
    await operator.pressButton('Add carrier');
    await operator.dialog.locator('input[data-path=numbers][aria-invalid=true]:focus').waitFor();
    await operator.waitForText(/^Sender numbers must be .*phone numbers with \+/);
    expect(operator.takeBrowserErrors()).toEqual([expect.stringMatching(/400.*\/v1\/carriers$/)]);
    expect(await operator.findFlaws()).toEqual([]);

    await operator.fill({ 'Sender numbers': TEXT.from });
    await operator.pressButton('Add carrier');
    await operator.dialog.waitFor({ state: 'detached' });
    await operator.pressButton('Test connection');
    await operator.waitForText('The connection works');
    remember();
  });

  it('registers an app, and asks before closing on secrets that were not copied', async () => {
    await operator.navigateTo('Apps');
    await operator.openDialog('New app');
    await operator.fill({ Name: 'Checkout' });
    await operator.pressButton('Create app');
    await operator.waitForText('Checkout is ready');
    await operator.page.keyboard.press('Escape');
    await operator.pressButton('Done');
    await operator.waitForText('Close without copying?');
    expect(await operator.findFlaws()).toEqual([]);
    await operator.pressButton('Close anyway');
    await operator.followLink('Checkout');
    await operator.waitForText('API keys');
  });

  it('creates a key that has only the scopes and limits that were chosen', async () => {
    await operator.openDialog('New key');
    remember();
    await operator.fill({ Name: 'Production', 'Texts a day': '5000', 'Requests a minute': '10000' });
    await (await operator.field('Add SMPP credentials')).check();
    expect(await operator.findFlaws()).toEqual([]);
    await operator.pressButton('Create key');
    const secrets = await operator.takeSecrets();
    expect(secrets).toHaveLength(3);
    apiKey = secrets[0];

    const { keyId } = (await gateway.as(apiKey).get('/v1/me').expect(200)).body;
    const { body: key } = await gateway.admin.get(`/v1/api-keys/${keyId}`);
    expect(key).toMatchObject({ scopes: ['sms:send', 'sms:read'], dailyCap: 5000, smppSystemId: secrets[1] });
    expect(await operator.page.content()).not.toContain(apiKey);
    made.push(`/keys/${keyId}`);
  });

  it('adds a webhook endpoint', async () => {
    await operator.navigateTo('Webhooks');
    await operator.openDialog('New endpoint');
    await (await operator.field('App')).selectOption({ label: 'Checkout' });
    await operator.fill({ URL: `${receiver.url}/sms` });
    await (await operator.field('Sent')).uncheck();
    await operator.pressButton('Add endpoint');
    [signingSecret] = await operator.takeSecrets();
    await operator.followLink(`${receiver.url}/sms`);
    await operator.pressButton('Send a test event');
    await operator.waitForText('The endpoint took the test event');
    remember();
  });

  it('counts segments, sends a message, and shows its timeline with its markup as text', async () => {
    receiver.respond = (response) => response.writeHead(503).end('Down for maintenance');
    await operator.navigateTo('Send');
    await operator.fill({ From: TEXT.from, To: TEXT.to, Text: 'я'.repeat(71) });
    await operator.waitForText(/^71 characters · 2 segments · UCS-2/);
    await operator.fill({ Text: MARKUP });
    await (await operator.field('App')).selectOption({ label: 'Checkout' });
    await operator.pressButton('Send text');

    await operator.waitForText('Sent to the carrier');
    await operator.waitForText('Delivered');
    await operator.waitForText('Sandbox');
    await operator.waitForText(MARKUP);
    expect(await operator.main.locator('img, b').count()).toBe(0);
    remember();
  });

  it('leads from the timeline to a failed webhook, and replays it', async () => {
    await operator.followLink('View delivery');
    await operator.waitForText('Down for maintenance');
    await operator.waitForText('Failed');
    remember();

    receiver.respond = (response) => response.end('Thanks');
    await operator.pressButton('Replay');
    await operator.waitForText('Succeeded');
    const { raw, headers } = receiver.requests.at(-1)!;
    expect(new Webhook(signingSecret).verify(raw, headers)).toMatchObject({ status: 'delivered' });
  });

  it('shows new messages live, keeps filters through a reload, and exports them', async () => {
    await operator.navigateTo('Messages');
    await operator.waitForText('Live');
    await gateway.as(apiKey).send({ to: '+15551230001', body: 'Will be rejected' });
    await operator.waitForText('Will be rejected');

    await (await operator.field('Status')).selectOption('failed');
    await operator.waitForText('1 result');
    await operator.page.reload();
    await operator.waitForText('1 result');
    await operator.waitForValue('Switch tenant', 'Retail');

    const [download] = await Promise.all([
      operator.page.waitForEvent('download'),
      operator.pressButton('Export'),
    ]);
    const lines = readFileSync(await download.path(), 'utf8')
      .trim()
      .split('\n');
    expect(lines.slice(1)).toEqual([expect.stringContaining('Will be rejected')]);

    await operator.navigateTo('Overview');
    await operator.main.getByRole('link', { name: /sandbox_rejected/ }).click();
    expect(await (await operator.field('Error code')).inputValue()).toBe('sandbox_rejected');
  });

  it('previews a CSV with its rejected rows, then sends it', async () => {
    await operator.navigateTo('Send');
    await operator.followLink('Upload a CSV');
    const buffer = Buffer.from('phone,order\n+15551234501,A1\nnonsense,A2\n+15551234503,A3\n');
    await operator.page
      .locator('input[type=file]')
      .setInputFiles({ name: 'orders.csv', mimeType: 'text/csv', buffer });
    await operator.fill({ From: TEXT.from, Text: 'Order {{order}} has shipped' });
    await operator.pressButton('Preview');
    await operator.waitForText('Order A3 has shipped');
    await operator.waitForText('nonsense');
    expect(await operator.findFlaws()).toEqual([]);
    await operator.openDialog('Send 2 texts');
    await operator.pressButton('Send 2 texts');
    await operator.waitForText('2 of 2 done');
    remember();
  });

  it('keeps no token in web storage, and stays signed in when tabs open together', async () => {
    const context = operator.page.context();
    const tabs = await Promise.all([1, 2, 3].map(() => context.newPage()));
    await Promise.all(tabs.map((tab) => tab.goto('/console/lockouts')));
    await Promise.all(tabs.map((tab) => tab.getByText('No address is locked out').waitFor()));
    const readable = await tabs[0].evaluate(
      'JSON.stringify([localStorage, sessionStorage, document.cookie])',
    );
    expect(readable).not.toMatch(/eyJ|rt_/);
    await Promise.all(tabs.map((tab) => tab.close()));
  });

  it('gives an invited viewer their own tenant, and nothing to change', async () => {
    await operator.navigateTo('Users');
    await operator.openDialog('Invite a user');
    await operator.fill({ Name: 'Viewer', Email: 'viewer@example.com' });
    await operator.dialog.getByRole('radio', { name: 'Viewer' }).check();
    await operator.pressButton('Invite');
    const [invitation] = await operator.takeSecrets();

    const viewer = await newBrowserSession();
    await viewer.page.goto(invitation);
    await viewer.fill({ Password: 'a viewer’s password' });
    await viewer.pressButton('Save and sign in');
    await viewer.waitForText('Retail');
    const menu = viewer.page.getByRole('navigation', { name: 'Main' }).getByRole('link');
    expect((await menu.allInnerTexts()).join()).toBe(
      'Overview,Messages,Opt-outs,Apps,API keys,Webhooks,Carriers,Billing,API reference',
    );

    const lists = [
      '/',
      '/messages',
      '/opt-outs',
      '/keys',
      '/webhooks',
      '/carriers',
      '/carriers/numbers',
      '/billing/balance',
    ];
    const buttons = new Set<string>();
    for (const path of [...lists, ...made, '/apps']) {
      await viewer.open(path);
      const names = await viewer.main
        .getByRole('button')
        .evaluateAll((all) => all.map((each) => each.getAttribute('aria-label') ?? each.textContent));
      for (const name of names) buttons.add(name.replace(/^Copy .*/, 'Copy'));
    }
    expect([...buttons].sort()).toEqual(['Copy', 'Export']);
    expect(await viewer.main.innerText()).toContain('Checkout');
    expect(await viewer.main.innerText()).not.toContain('Demo app');

    await viewer.open('/send');
    await viewer.waitForText('Your role does not open this screen');
  });

  it('jumps to a pasted id, rotates the key with a grace period, and then revokes it', async () => {
    const { keyId } = (await gateway.as(apiKey).get('/v1/me').expect(200)).body;
    await operator.page.keyboard.press('/');
    await operator.page.keyboard.insertText(keyId);
    await operator.openDialog('Rotate');
    await operator.dialog.getByRole('radio', { name: 'In 24 hours' }).check();
    await operator.pressButton('Rotate key');
    const [rotated] = await operator.takeSecrets();
    await operator.waitForText('Rotating');
    for (const token of [apiKey, rotated]) await gateway.as(token).get('/v1/me').expect(200);

    await operator.chooseFromMenu('Actions for Production', 'Revoke');
    await operator.waitForText('Revoke Production?');
    await operator.pressButton('Revoke key');
    await operator.waitForText('Key revoked');
    for (const token of [apiKey, rotated]) await gateway.as(token).get('/v1/me').expect(401);
  });

  it('turns on two-factor authentication, and returns to a deep link after signing in with it', async () => {
    await operator.chooseFromMenu('Account menu', 'Your account');
    await operator.openDialog('Turn on');
    const secret = await operator.dialog.getByRole('group', { name: 'secret' }).innerText();
    await operator.fill({ 'Code from the app': new TOTP({ secret: secret.trim() }).generate() });
    await operator.pressButton('Turn on');
    const [recoveryCodes] = await operator.takeSecrets();
    await operator.chooseFromMenu('Account menu', 'Sign out');
    await operator.page.waitForURL('**/login');

    await operator.open('/audit?action=key.revoke');
    await operator.signIn(OPERATOR.Email, OPERATOR.Password);
    await operator.fill({ Code: recoveryCodes.split('\n')[0] });
    await operator.pressButton('Verify');
    await operator.waitForText('1 result');
    await operator.waitForText('key.revoke');
  });

  it('returns to the sign-in screen once its login has been ended elsewhere', async () => {
    await gateway.query('DELETE FROM logins');
    await operator.page.getByRole('link', { name: 'Lockouts' }).click();
    await operator.page.getByRole('heading', { name: 'Sign in' }).waitFor();
    expect(operator.takeBrowserErrors().filter((error) => !error.includes('401'))).toEqual([]);
  });

  it('sends a message from Swagger UI with Authorize and Try it out', async () => {
    const { apiKey: key, api } = await gateway.tenant();
    const reader = await newBrowserSession();
    const { page } = reader;
    await page.goto('/docs');
    await page.getByRole('button', { name: 'Authorize', exact: true }).click();
    const bearer = page.locator('.auth-container', { hasText: /bearer/i }).first();
    await bearer.getByRole('textbox').fill(key);
    await bearer.getByRole('button', { name: 'Apply credentials' }).click();
    await bearer.getByRole('button', { name: 'Close' }).click();

    const send = page.locator('.opblock', { has: page.locator('[data-path="/v1/sms/send"]') });
    await send.locator('.opblock-summary-control').click();
    await send.getByRole('button', { name: 'Try it out' }).click();
    await send.getByRole('button', { name: 'Execute' }).click();
    const reply = await eventually(
      async () => /msg_\w+/.exec(await send.locator('.live-responses-table').innerText())![0],
    );
    await api.reaches(reply, 'delivered');
  });
});
