import { chmodSync, chownSync, copyFileSync, mkdirSync } from 'node:fs';
import { join } from 'node:path';
import { pasteCurlLine, InstallFolder } from '../cli/install-folder.js';
import { CHECKOUT, packAndInstall } from './npm.js';

const NOBODY = { uid: 65534, gid: 65534 };

describe('the package, installed outside the checkout', () => {
  const { folder } = new InstallFolder();
  const postern = join(folder, 'node_modules/.bin/postern');
  let files: string[];

  beforeAll(async () => {
    files = await packAndInstall(CHECKOUT, folder, '--ignore-scripts');
  }, 600_000);

  async function expectToWork(install: InstallFolder) {
    const gateway = await install.start();
    expect(await pasteCurlLine(gateway)).toMatchObject({ status: 'delivered' });

    const page = await fetch(`${gateway.url}/console/`);
    const [, script] = /<script[^>]* src="([^"]+)"/.exec(await page.text())!;
    for (const url of [new URL(script, page.url), `${gateway.url}/docs/swagger-ui-bundle.js`]) {
      const reply = await fetch(url);
      expect([reply.status, reply.headers.get('content-type')]).toEqual([
        200,
        expect.stringMatching(/javascript/),
      ]);
      await reply.arrayBuffer();
    }
    expect(await gateway.stop()).toBe(0);
  }

  it('holds the built gateway and console, and no source, test or data', () => {
    expect(files).toEqual(expect.arrayContaining(['dist/console/index.html', '.env.example', 'LICENSE']));
    const expected =
      /^(dist\/(apps|libs)\/.*(?<!\.spec)\.js|dist\/console\/.*|\.env\.example|LICENSE|README\.md|package\.json)$/;
    expect(files.filter((path) => !expected.test(path))).toEqual([]);
  });

  it('serves the console and sends a message for an ordinary user', async () => {
    chmodSync(folder, 0o755);
    // Node is copied, since root's own may be in root's home, which other users cannot read.
    mkdirSync(join(folder, 'bin'));
    copyFileSync(process.execPath, join(folder, 'bin/node'));
    const install = new InstallFolder({ PATH: `${join(folder, 'bin')}:/usr/bin:/bin` });
    install.command = [postern];
    // Root runs the gateway as `nobody`, who cannot write to the package. Anyone else is an ordinary user already.
    if (process.getuid?.() === 0) {
      install.account = NOBODY;
      chownSync(install.folder, NOBODY.uid, NOBODY.gid);
    }
    await expectToWork(install);
  });

  it('serves the console and sends a message from below a mode-0700 folder', async () => {
    chmodSync(folder, 0o700);
    await expectToWork(Object.assign(new InstallFolder(), { command: [postern] }));
  });
});
