import { readFileSync, renameSync, writeFileSync } from 'node:fs';
import { clientOf, pasteCurlLine, printedKeys, InstallFolder } from './install-folder.js';

const NEW_SECRET_KEY = 'n'.repeat(40);

describe('changing SECRET_KEY', () => {
  it('is refused while the gateway runs, and afterwards only the new key decrypts the secrets', async () => {
    const install = await InstallFolder.external();
    const before = await install.start();
    expect(await install.fail(['change-secret-key'])).toMatch(/^Set NEW_SECRET_KEY/);
    expect(await install.fail(['change-secret-key'], { NEW_SECRET_KEY })).toMatch(
      /Stop all of its processes/,
    );
    await before.stop();

    const output = await install.succeed(['change-secret-key'], { NEW_SECRET_KEY });
    expect(output).toMatch(/^Encrypted \d+ secrets/);
    expect(output).not.toContain(NEW_SECRET_KEY);
    expect(await install.succeed(['change-secret-key'], { NEW_SECRET_KEY })).toMatch(/already encrypted/);

    // Sending a message decrypts the carrier's config, which shows that the new key works.
    const after = await install.start('start', { SECRET_KEY: NEW_SECRET_KEY });
    const api = clientOf(after, printedKeys(before).demo);
    await api.reaches(await api.send(), 'delivered');
    await after.stop();
    expect(await install.fail(['worker'])).toMatch(/^SECRET_KEY is not the key/);
  });

  it('stops a process that had lost its database connection while the key changed', async () => {
    const install = await InstallFolder.external();
    const worker = await install.start('worker');
    worker.child.kill('SIGSTOP');
    await install.query(
      `SELECT pg_terminate_backend(pid, 10000) FROM pg_stat_activity
       WHERE datname = current_database() AND pid <> pg_backend_pid()`,
    );
    await install.succeed(['change-secret-key'], { NEW_SECRET_KEY });
    worker.child.kill('SIGCONT');
    expect(await worker.ended()).toMatchObject({
      code: 1,
      stderr: expect.stringMatching(/^SECRET_KEY was changed/),
    });
  });
});

describe('changing the key that DATA_DIR keeps', () => {
  const install = new InstallFolder();
  const keyFile = install.data('secret.key');
  let demoKey: string | undefined;

  async function expectToSend() {
    const gateway = await install.start();
    const api = clientOf(gateway, demoKey);
    await api.reaches(await api.send(), 'delivered');
    await gateway.stop();
  }

  beforeAll(async () => {
    const gateway = await install.start();
    demoKey = printedKeys(gateway).demo;
    await pasteCurlLine(gateway);
    await gateway.stop();
  });

  it('loses no key when the change dies before its commit', async () => {
    writeFileSync(`${keyFile}.next`, NEW_SECRET_KEY);
    await expectToSend();
  });

  it('keeps the old key for old backups, and loses neither when the change dies after its commit', async () => {
    const oldKey = readFileSync(keyFile, 'utf8');
    const [, retired] = /old key, which is in (.*)\.$/m.exec(await install.succeed(['change-secret-key']))!;
    const newKey = readFileSync(keyFile, 'utf8');
    expect(newKey).not.toBe(oldKey);
    expect(readFileSync(retired, 'utf8')).toBe(oldKey);

    renameSync(keyFile, `${keyFile}.next`);
    writeFileSync(keyFile, oldKey);
    await expectToSend();
    expect(readFileSync(keyFile, 'utf8')).toBe(newKey);
  });

  it('generates no new key in place of one that is lost', async () => {
    renameSync(keyFile, `${keyFile}.lost`);
    expect(await install.fail(['start'])).toContain(`${keyFile} is missing or damaged`);
  });
});
