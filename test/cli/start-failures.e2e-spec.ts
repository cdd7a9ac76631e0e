import { once } from 'node:events';
import { readdirSync, writeFileSync } from 'node:fs';
import { type AddressInfo, createServer } from 'node:net';
import { join } from 'node:path';
import { freePort } from '../harness/index.js';
import { clientOf, printedKeys, InstallFolder } from './install-folder.js';

describe('a start that cannot work exits with one clear error', () => {
  let install: InstallFolder;
  beforeAll(async () => void (install = await InstallFolder.external()));

  it('that names every bad setting but no value, and creates no files', async () => {
    const empty = new InstallFolder({ PORT: 'eighty', DATABASE_URL: 'mysql://root:hunter2@127.0.0.1/sms' });
    writeFileSync(join(empty.folder, '.env'), 'SIGNUP=maybe\n');
    const message = await empty.fail(['start']);
    expect(message.match(/^ {2}- \w+/gm)).toEqual([
      '  - PORT',
      '  - DATABASE_URL',
      '  - SIGNUP',
      '  - SECRET_KEY',
    ]);
    expect(message).not.toContain('hunter2');
    expect(readdirSync(empty.folder)).toEqual(['.env']);
  });

  it('when its port is in use, and leaves the admin key for the next start to print', async () => {
    const other = createServer().listen(0, '127.0.0.1');
    await once(other, 'listening');
    const { port } = other.address() as AddressInfo;
    const message = await install.fail(['start'], { PORT: String(port) }).finally(() => other.close());
    expect(message).toBe(`Cannot listen on 127.0.0.1:${port} (HOST, PORT): the port is already in use`);

    const gateway = await install.start();
    await clientOf(gateway, printedKeys(gateway).admin).get('/v1/tenants').expect(200);
    await gateway.stop();
  });

  it.each([
    ['DATABASE_URL', 'postgres://postern:hunter2@'],
    ['REDIS_URL', 'redis://:hunter2@'],
  ])('when nothing answers at %s', async (name, start) => {
    const address = `127.0.0.1:${await freePort()}`;
    const message = await install.fail(['start'], { [name]: start + address });
    expect(message).toMatch(
      new RegExp(`^Cannot connect to .* at ${address} \\(${name}\\): .*ECONNREFUSED.*$`),
    );
    expect(message).not.toContain('hunter2');
  });

  it('when SECRET_KEY is wrong', async () => {
    expect(await install.fail(['worker'], { SECRET_KEY: 'x'.repeat(32) })).toBe(
      "SECRET_KEY is not the key that this database's secrets are encrypted with",
    );
  });

  it('when a newer version has migrated the database', async () => {
    await install.query(
      `INSERT INTO migrations (timestamp, name) VALUES (4102444800000, 'Later4102444800000')`,
    );
    expect(await install.fail(['start'])).toMatch(/^The database was migrated by a newer version of Postern/);
  });
});
