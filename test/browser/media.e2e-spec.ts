/** The console shows the pictures of an MMS, and neither it nor the browser runs anything that a stranger sent. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { settled } from '../e2e/media/media-helpers.js';
import { eventually, TEXT, useSharedGateway } from '../harness/index.js';
import { signIn } from '../harness/people.js';
import { makePng, MediaHost } from '../simulators/media-host.js';
import { type ConsoleUser, DEVICES } from './console-user.js';
import { useBrowser } from './use-browser.js';

const { SCREENSHOTS } = process.env;
const SVG = '<svg xmlns="http://www.w3.org/2000/svg"><script>console.error("It ran")</script></svg>';

const gateway = useSharedGateway();
const newBrowserSession = useBrowser(gateway);
const host = new MediaHost();
let tenant;
let owner: ConsoleUser;

beforeAll(async () => {
  [tenant, owner] = await Promise.all([gateway.tenant(), newBrowserSession(), host.start()]);
  const { email, password } = await signIn(gateway, { role: 'owner', tenantId: tenant.tenantId });
  await owner.open('/login');
  await owner.signIn(email, password);
  await owner.waitForText('Overview');
});
afterAll(() => host.stop());

it('shows the picture of an inbound MMS, and offers an SVG only as a download', async () => {
  const urls = [
    host.serve(makePng(640, 400)),
    host.serve(SVG, 'image/svg+xml'),
    host.serve(Buffer.alloc(6_000_000)),
  ];
  await owner.open('/send/reply');
  await owner.fill({
    'To your number': TEXT.from,
    Text: 'The parcel came like this',
    'Media URLs': urls.join('\n'),
  });
  await owner.pressButton('Play reply');
  await owner.waitForText('1 file could not be kept. The timeline says why.');

  const picture = owner.main.getByRole('img', { name: 'Picture in this message' });
  await eventually(async () =>
    expect(await picture.evaluate((image: HTMLImageElement) => image.naturalWidth)).toBe(640),
  );
  const [download] = await Promise.all([
    owner.page.waitForEvent('download'),
    owner.main.getByRole('button', { name: 'Download' }).last().click(),
  ]);
  expect(readFileSync(await download.path(), 'utf8')).toBe(SVG);

  for (const device of ['phone', 'desktop'] as const) {
    await owner.switchDevice(DEVICES[device]);
    expect(await owner.findFlaws()).toEqual([]);
    if (SCREENSHOTS)
      await owner.page.screenshot({ path: join(SCREENSHOTS, `mms-${device}.png`), fullPage: true });
  }
});

it("a browser that is led to a file's URL saves it, and does not open it", async () => {
  const mms = { from: TEXT.to, to: TEXT.from, mediaUrls: [host.serve(SVG, 'image/svg+xml')] };
  const { messageId } = (await tenant.api.post('/v1/sandbox/inbound', mms).expect(202)).body;
  const [{ url }] = (await settled(tenant.api, messageId)).media;
  const { page } = await newBrowserSession();
  await page.setExtraHTTPHeaders({ Authorization: `Bearer ${tenant.apiKey}` });
  await expect(page.goto(url)).rejects.toThrow('Download is starting');
});

it("sends an MMS with no text, and links its file without calling the sender's server", async () => {
  const url = host.serve();
  await owner.open('/send');
  await owner.fill({ From: TEXT.from, To: TEXT.to, 'Media URLs': url });
  await owner.pressButton('Send text');
  await owner.waitForText('MMS, 1 file');
  expect(await owner.main.getByRole('link', { name: url }).getAttribute('href')).toBe(url);
  expect(host.requestsFor(url)).toEqual([]);
  await owner.navigateTo('Messages');
  await owner.waitForText('[3 files]');
  if (SCREENSHOTS) await owner.page.screenshot({ path: join(SCREENSHOTS, 'mms-list.png') });
});
