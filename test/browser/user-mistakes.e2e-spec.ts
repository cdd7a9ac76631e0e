/**
 * The console protects a new user from mistakes: double clicks, wrong defaults, and figures and words that could
 * mislead.
 */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import iconv from 'iconv-lite';
import type { Locator } from 'playwright-core';
import writeExcelFile from 'write-excel-file/node';
import { prepaidTenant } from '../e2e/billing/prepaid.js';
import { eventually, Receiver, type TestTenant, TEXT, useGateway } from '../harness/index.js';
import { logIn, signIn, type TestUser } from '../harness/people.js';
import type { ConsoleUser } from './console-user.js';
import { useBrowser } from './use-browser.js';

/** When SCREENSHOTS names a folder, pictures of the screens are saved there. */
const { SCREENSHOTS } = process.env;
const OPTED_OUT = '+12025550199';

const gateway = useGateway({ WEBHOOK_RETRY_SCHEDULE: '1h' });
const newBrowserSession = useBrowser(gateway);
const receiver = new Receiver();
let tenant: TestTenant;
let user: TestUser;
let owner: ConsoleUser;

const read = async (path: string) => (await tenant.api.get(path).expect(200)).body;
const button = (name: string) => owner.main.getByRole('button', { name, exact: true });

async function inspect(name: string) {
  expect(await owner.findFlaws()).toEqual([]);
  if (SCREENSHOTS)
    await owner.page.screenshot({ path: join(SCREENSHOTS, `slips-${name}.png`), fullPage: true });
}

async function upload(buffer: Buffer | string, fields: Record<string, string>) {
  await owner.open('/send/bulk');
  await owner.page
    .locator('input[type=file]')
    .setInputFiles({ name: 'list', mimeType: '', buffer: Buffer.from(buffer) });
  await owner.fill({ From: TEXT.from, ...fields });
}

async function exported() {
  const [download] = await Promise.all([owner.page.waitForEvent('download'), owner.pressButton('Export')]);
  return readFileSync(await download.path(), 'utf8');
}

/** Plays the worst case of a double click, where whatever the first click brought up lies under the second. */
async function doubleClickOnto(first: Locator, next: Locator) {
  await first.click();
  await next.waitFor();
  await next.dispatchEvent('click', { detail: 2 });
}

beforeAll(async () => {
  await receiver.start();
  tenant = await prepaidTenant(gateway, 1000, { sandbox: false });
  await gateway.carrier(tenant.tenantId, { type: 'sandbox', numbers: [TEXT.from, '+15550002222'] });
  await tenant.api.post('/v1/opt-outs', { phoneNumber: OPTED_OUT }).expect(201);
  user = await signIn(gateway, { role: 'owner', tenantId: tenant.tenantId });
  owner = await newBrowserSession();
  await owner.open('/login');
  await owner.signIn(user.email, user.password);
  await owner.waitForText('Overview');
});
afterAll(() => receiver.stop());

describe('a bulk upload', () => {
  it("is sent through the tenant's own app, and not by a double click on Preview or on Send", async () => {
    const rows = [
      ['Orders'],
      [],
      ['Mobile', 'Total'],
      [2025550123, { value: 12.5, format: '"$"0.00' }],
      [OPTED_OUT, 1],
      ['+12025550001', 2],
    ];
    await upload(await writeExcelFile(rows).toBuffer(), { Text: 'You owe {{total}}', Country: 'US' });
    await button('Preview').dblclick({ delay: 150 });
    await owner.waitForText('You owe $12.50');
    await owner.waitForText('The recipient has opted out');
    await inspect('preview');
    await doubleClickOnto(button('Send 2 texts'), owner.dialog.getByRole('button', { name: 'Send 2 texts' }));
    await inspect('confirm');
    expect((await read('/v1/sms/batches')).total).toBe(0);

    await owner.pressButton('Send 2 texts');
    await owner.waitForText('Batch of 2 texts');
    await owner.waitForText('1 failed');
    await owner.main
      .getByRole('table', { name: 'Why texts failed' })
      .getByText('The sandbox rejects numbers that end in 0001')
      .waitFor();
    await inspect('batch');
    expect((await read('/v1/sms/batches')).batches).toMatchObject([{ appId: tenant.appId }]);
    expect((await read('/v1/apps')).total).toBe(1);
  });

  it('cannot be sent from a sender that has no carrier', async () => {
    await upload('phone\n+12025550123', { From: '+15550009999', Text: 'Hi' });
    await owner.pressButton('Preview');
    await owner.waitForText('No carrier sends from +15550009999 to +12025550123');
    expect(await owner.main.getByRole('button', { name: /^Send/ }).count()).toBe(0);
  });

  it("words its errors with the form's labels, and names the setting that mends each", async () => {
    const file = iconv.encode(
      'Home Phone,Mobile,Name\n+12025550101,+12025550102,José\n,2025550103,Ann\n,none,Bob',
      'macintosh',
    );
    await upload(file, { Text: 'Hi {{name}}' });
    await owner.pressButton('Preview');
    await owner.waitForText(/Choose one with “Phone column”$/);
    await owner.fill({ 'Phone column': 'Mobile' });
    await owner.pressButton('Preview');
    await owner.waitForText(/under “Encoding”: macintosh \("José"\)/);
    await inspect('encoding');
    await owner.fill({ Encoding: 'macintosh' });
    await owner.pressButton('Preview');
    await owner.waitForText('Hi José');
    expect(await owner.main.innerText()).not.toMatch(/defaultCountry|E\.164/);
    expect(owner.takeBrowserErrors()).toEqual(Array(2).fill(expect.stringContaining('400')));
  });

  it('has no formula in the export of its rejected rows', async () => {
    await upload('phone,name\n+12025550123,Ann\nx;=1+1;,Bob\n＝1+1,Cy', { Text: 'Hi' });
    await owner.pressButton('Preview');
    await owner.waitForText('Rows left out');
    expect(await exported()).toMatch(/3,"x;'=1\+1;",.*\r\n4,"'＝1\+1",/);
  });
});

describe('a double click', () => {
  it('ends no login', async () => {
    const other = await logIn(gateway, user.email);
    await owner.open('/account');
    await doubleClickOnto(button('End').first(), owner.dialog.getByRole('button', { name: 'End login' }));
    await owner.pressButton('Cancel');
    await other.api.get('/v1/me').expect(200);
  });

  it('does not close a secret that was not copied', async () => {
    await owner.open('/keys');
    await owner.openDialog('New key');
    await owner.fill({ Name: 'Unseen' });
    await owner.pressButton('Create key');
    await owner.dialog.getByRole('button', { name: 'Done' }).dblclick();
    await owner.waitForText('Close without copying?');
    await owner.pressButton('Close anyway');
  });

  it('revokes no key, even on a touch screen, which does not number its clicks', async () => {
    const { api } = await tenant.api.createKey({ name: 'Touched' });
    await owner.open('/keys');
    await owner.pressButton('Actions for Touched');
    await owner.page.getByRole('menuitem', { name: 'Revoke' }).evaluate(
      (item) =>
        new Promise((resolve) => {
          const page = item.ownerDocument;
          new page.defaultView.MutationObserver((_, observer) => {
            const revoke = page.querySelector('[role=dialog] [type=submit]');
            if (!revoke) return;
            observer.disconnect();
            resolve(
              revoke.dispatchEvent(
                new page.defaultView.MouseEvent('click', { bubbles: true, cancelable: true, detail: 1 }),
              ),
            );
          }).observe(page.body, { childList: true, subtree: true });
          item.click();
        }),
    );
    await owner.pressButton('Cancel');
    await api.get('/v1/me').expect(200);
  });
});

it('revoking a key offers to revoke what it made, and the audit log names keys as their list does', async () => {
  const maker = await tenant.api.createKey({ name: 'Maker' });
  const made = await maker.api.createKey({ name: 'Offspring' });
  await owner.open(`/keys/${made.keyId}`);
  await owner.main.getByText(`Maker ${maker.apiKeyPrefix}…`).waitFor();
  await owner.open('/keys');
  await owner.chooseFromMenu('Actions for Maker', 'Revoke');
  await owner.pressButton('Revoke key');
  await owner.waitForText('Also revoke what Maker made?');
  await inspect('made');
  await owner.pressButton('Revoke these too');
  await owner.waitForText('Their access has ended');
  await made.api.get('/v1/me').expect(401);

  await owner.open(`/audit?action=key.create&targetId=${made.keyId}`);
  await owner.main
    .getByRole('row', { name: new RegExp(`Offspring ${made.apiKeyPrefix}.*Maker ${maker.apiKeyPrefix}`) })
    .waitFor();
});

it("an endpoint is not shown as healthy while deliveries still fail, and their status has the filter's name", async () => {
  receiver.respond = (response) => response.writeHead(500).end();
  const endpoint = { url: receiver.url, events: ['sms_inbound'] };
  const { endpointId } = (await tenant.api.post('/v1/webhook-endpoints', endpoint).expect(201)).body;
  const playReply = async (body: string, outcome: object) => {
    await tenant.api.post('/v1/sandbox/inbound', { from: '+12125550101', to: TEXT.from, body }).expect(202);
    await eventually(async () =>
      expect((await read('/v1/webhook-deliveries')).deliveries[0]).toMatchObject(outcome),
    );
  };
  await playReply('Hello', { attempts: 1 });
  receiver.respond = (response) => response.end();
  await playReply('Please cancel my order', { status: 'succeeded' });

  await owner.open(`/webhooks/${endpointId}`);
  await owner.waitForText('1 undelivered');
  await inspect('endpoint');
  await (await owner.field('Status')).selectOption({ label: 'Pending' });
  await owner.waitForText('1 result');
  await owner.main.getByRole('cell', { name: 'Pending' }).waitFor();
});

it('search finds a number in national form, and a possible opt-out can be confirmed from its message', async () => {
  await owner.open('/opt-outs');
  await inspect('opt-outs');
  await owner.page.getByRole('combobox', { name: 'Search' }).fill('(212) 555-0101');
  await owner.page.getByRole('option', { name: 'Messages from (212) 555-0101' }).click();
  await owner.waitForText('2 results');
  await inspect('search');
  await owner.navigateTo('Opt-outs');
  await owner.followLink('Review possible opt-outs');
  await owner.waitForText('1 result');
  await owner.waitForText('Please cancel my order');
  await owner.main.getByText('Please cancel my order').click();
  await owner.openDialog('Opt this number out');
  await owner.pressButton('Opt out');
  await owner.waitForText('+12125550101 has opted out');
});

it("usage includes a sub-tenant's spend, agrees with the Overview's totals, and exports readable amounts and names", async () => {
  const child = await gateway.tenant({ parentId: tenant.tenantId });
  await child.api.reaches(await child.api.send(), 'delivered');
  await tenant.api.send({ sendAt: '2090-01-01T00:00:00Z' });
  const { outbound, inbound } = (await read('/v1/overview')).totals;

  await owner.open(`/billing?tenant=${tenant.tenantId}&groupBy=tenant`);
  await owner.waitForText(
    new RegExp(
      `^That is ${outbound} outbound and ${inbound} inbound.*canceled texts add 1.*Sub-tenants add 1, which cost \\$0.001`,
    ),
  );
  await inspect('usage');
  expect(await exported()).toMatch(
    new RegExp(`${child.tenantId},1,1,1000,0.001,USD,[\\d-]{10},[\\d-]{10},Test tenant`),
  );
});

it('redacts a text, erases a person and an inactive tenant, each only after a confirmation', async () => {
  const child = await gateway.tenant({ parentId: tenant.tenantId });
  const messageId = await child.api.send({ to: '+12025550143' });
  await child.api.reaches(messageId, 'delivered');

  await owner.open(`/messages/${messageId}`);
  await owner.chooseFromMenu('Actions for this message', 'Redact text');
  await owner.pressButton('Redact');
  await owner.waitForText('This text has been redacted');
  await owner.chooseFromMenu('Actions for this message', 'Erase this person');
  await owner.waitForValue('Phone number', '+12025550143');
  await inspect('erase-person');
  await owner.pressButton('Erase person');
  await owner.waitForText('Done');

  await gateway.admin.delete(`/v1/tenants/${child.tenantId}`).expect(200);
  await owner.open(`/tenants/${child.tenantId}`);
  await owner.chooseFromMenu('Actions for Test tenant', 'Redact old texts');
  await (await owner.field('Texts are')).selectOption('86400');
  await inspect('redaction');
  await owner.pressButton('Save');
  await owner.waitForText('Texts are redacted 1 day after they finish');
  await owner.chooseFromMenu('Actions for Test tenant', 'Erase its data');
  await owner.fill({ 'Type the tenant’s name': 'Another tenant' });
  await owner.pressButton('Erase data');
  await owner.waitForText('Type “Test tenant” to confirm');
  await owner.fill({ 'Type the tenant’s name': 'Test tenant' });
  await owner.pressButton('Erase data');
  await owner.waitForText('Whole tenant');
  await inspect('erasures');
});
