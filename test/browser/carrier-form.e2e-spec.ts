/** The console's carrier form, which is drawn from each type's declared config. */
import { join } from 'node:path';
import { Receiver, type TestTenant, useGateway } from '../harness/index.js';
import { signIn } from '../harness/people.js';
import { selfSignedCertificate } from '../simulators/self-signed-certificate.js';
import { SmscSimulator } from '../simulators/smsc-simulator.js';
import { type ConsoleUser, DEVICES } from './console-user.js';
import { useBrowser } from './use-browser.js';

/** When SCREENSHOTS names a folder, pictures of the screens are saved there. */
const { SCREENSHOTS } = process.env;
const TOKEN = 'a-token-for-acme';

const gateway = useGateway();
const newBrowserSession = useBrowser(gateway);
const acme = new Receiver();
let tenant: TestTenant;
let owner: ConsoleUser;

const group = (name: string) => owner.dialog.getByRole('group', { name, exact: true });

async function inspect(name: string) {
  for (const [deviceName, device] of Object.entries(DEVICES).reverse()) {
    await owner.switchDevice(device);
    expect(await owner.findFlaws()).toEqual([]);
    if (!SCREENSHOTS) continue;
    // A dialog scrolls by itself, so only a tall window shows the whole form.
    await owner.page.setViewportSize({ ...device.viewport, height: 2400 });
    await owner.page.screenshot({ path: join(SCREENSHOTS, `carrier-${name}-${deviceName}.png`) });
  }
}

async function startAdding(type: string) {
  await owner.open('/carriers');
  await owner.openDialog('New carrier');
  await owner.dialog.getByRole('radio', { name: type, exact: true }).click();
}

/** Presses a button, and expects the gateway's refusal at the input with this path, which takes the focus. */
async function expectRefusal(button: string, path: string, words: RegExp) {
  await owner.pressButton(button);
  await owner.dialog.locator(`[data-path="${path}"]:focus`).waitFor();
  await owner.waitForText(words);
  expect(owner.takeBrowserErrors()).toEqual([expect.stringContaining('400')]);
}

/** Saves the form, and returns the carrier whose page it then shows. */
async function save(button: string) {
  await owner.pressButton(button);
  await owner.dialog.waitFor({ state: 'detached' });
  await owner.page.waitForURL(/\/carriers\/\w+/);
  const [, carrierId] = /\/carriers\/(\w+)/.exec(owner.page.url())!;
  return (await gateway.admin.get(`/v1/carriers/${carrierId}`).expect(200)).body;
}

beforeAll(async () => {
  await acme.start();
  tenant = await gateway.tenant({ sandbox: false });
  const user = await signIn(gateway, { role: 'owner', tenantId: tenant.tenantId });
  owner = await newBrowserSession();
  await owner.open('/login');
  await owner.signIn(user.email, user.password);
  await owner.waitForText('Overview');
});
afterAll(() => acme.stop());

it('offers every type that the gateway lists', async () => {
  const { carrierTypes } = (await gateway.admin.get('/v1/carrier-types').expect(200)).body;
  await startAdding(carrierTypes[0].label);
  const labels = carrierTypes.map(({ label }: { label: string }) => label);
  expect(await owner.dialog.getByRole('radio').allTextContents()).toEqual(labels);
});

it('sets up an HTTP carrier, with errors at their inputs and a preview, and edits it without losing a secret', async () => {
  await startAdding('Any HTTP API');
  for (const button of ['Add: Secrets', 'Add: Headers', 'Set up: Delivery receipts'])
    await owner.pressButton(button);
  await owner.fill({
    Name: 'Acme',
    URL: `${acme.url}/sms`,
    'Secrets: name 1': 'token',
    'Secrets: value 1': TOKEN,
    'Headers: name 1': 'Authorization',
    'Headers: value 1': 'Bearer {{secrets.tokn}}',
    Body: '{"to": ["{{to}}"], "text": ',
    'Path of the text’s id': 'results..id',
    'Path of the status': 'results.0.status',
    Delivered: 'delivered, read',
  });
  await owner.pressButton('Preview the request');
  await owner.waitForText(/^Body is not valid JSON/);
  await owner.fill({ Body: '{"to": ["{{to}}"], "text": "{{txt}}", "ref": "{{id}}"}' });
  await expectRefusal(
    'Add carrier',
    'config.receipts.idPath',
    /^Path of the text’s id must be a dotted path/,
  );
  await owner.fill({ 'Path of the text’s id': 'results.0.id' });
  await expectRefusal(
    'Add carrier',
    'config.headers.Authorization',
    /^Authorization uses .*no secret has that name/,
  );
  await inspect('error');
  await owner.fill({ 'Headers: value 1': 'Bearer {{secrets.token}}' });
  await expectRefusal('Preview the request', 'config.body', /^config.body.text has the unknown placeholder/);
  await owner.fill({
    Body: '{"to": ["{{to}}"], "text": "{{text}}", "ref": "{{id}}"}',
    'Sample text': 'Say "hi"',
  });
  await owner.pressButton('Preview the request');
  const shown = await group('Request').innerText();
  expect(shown).toContain(`POST ${acme.url}/sms\nAuthorization: Bearer ***`);
  expect(shown).toContain('{"to":["+15551234567"],"text":"Say \\"hi\\""');
  await inspect('preview');

  const { config } = await save('Add carrier');
  expect(config.receipts).toEqual({
    idPath: 'results.0.id',
    statusPath: 'results.0.status',
    delivered: ['delivered', 'read'],
    failed: [],
  });
  await owner.waitForText('token: Stored encrypted');
  await owner.waitForText('Delivered: delivered, read');
  await inspect('page');

  await owner.openDialog('Edit');
  await owner.fill({ URL: `${acme.url}/v2/sms` });
  await expectRefusal('Save', 'config.secrets', /^Changing config.url needs config.secrets again/);
  await owner.fill({ URL: `${acme.url}/sms` });
  await owner.pressButton('Remove Delivery receipts');
  await owner.pressButton('Add: Secrets');
  await owner.fill({ 'Secrets: name 2': 'spare', 'Secrets: value 2': 'a-spare-token' });
  const edited = await save('Save');
  expect(edited.config).toEqual({ ...config, receipts: undefined });
  expect(edited.storedSecrets).toEqual(['secrets.token', 'secrets.spare']);
  await tenant.api.reaches(await tenant.api.send(), 'sent');
  expect(acme.requests).toMatchObject([{ headers: { authorization: `Bearer ${TOKEN}` } }]);
});

it("sets up an SMPP carrier's list, list of objects, zero and multi-line secret, and takes them away again", async () => {
  const smsc = await SmscSimulator.start();
  const { host, port, systemId, password } = smsc.config;
  const { cert, key } = selfSignedCertificate();
  try {
    await startAdding('SMPP');
    await owner.pressButton('Routing and advanced settings');
    await (await owner.field('Use TLS')).check();
    await owner.fill({
      Name: 'SMSC',
      Host: host,
      Port: String(port),
      'System id': systemId,
      Password: password,
      'Backup hosts': `${host}:${port}`,
      'Source TON': '0',
      'Client certificate \\(PEM\\)': cert,
      'Client certificate’s key \\(PEM\\)': key,
    });
    await owner.pressButton('Add: Custom TLVs');
    await group('Custom TLVs 1').getByLabel(/^Tag/).fill('nonsense');
    await group('Custom TLVs 1').getByLabel('Fixed value').fill('1101');
    await expectRefusal('Add carrier', 'config.tlvs.0.tag', /^Tag must be/);
    await inspect('smpp');
    await group('Custom TLVs 1').getByLabel(/^Tag/).fill('0x1400');
    expect(await save('Add carrier')).toMatchObject({
      config: { backupHosts: [`${host}:${port}`], sourceTon: 0, tlvs: [{ tag: '0x1400', value: '1101' }] },
      storedSecrets: ['password', 'tlsKey'],
    });
    await owner.waitForText('Tag: 0x1400');
    await inspect('smpp-page');

    await owner.openDialog('Edit');
    await owner.pressButton('Routing and advanced settings');
    await owner.pressButton('Remove Custom TLVs 1');
    await owner.pressButton('Remove Client certificate’s key (PEM)');
    await owner.fill({ 'Source TON': '', 'Client certificate \\(PEM\\)': '' });
    const { config, storedSecrets } = await save('Save');
    expect(['tlvs', 'sourceTon', 'tlsCert', 'backupHosts'].filter((name) => name in config)).toEqual([
      'backupHosts',
    ]);
    expect(storedSecrets).toEqual(['password']);
  } finally {
    await smsc.stop();
  }
});
