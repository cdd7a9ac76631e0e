import { copyFileSync, mkdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { buffer } from 'node:stream/consumers';
import { gunzipSync, gzipSync } from 'node:zlib';
import { clientOf, printedKeys, InstallFolder } from './install-folder.js';

const AWKWARD_BODY = 'a "quoted", (bracketed) \\ text\nwith 😀, \u2028 and {NULL}';
const COPIES = 4500;
/** Nothing changes these tables while the source gateway is idle, so a restored copy must equal them. */
const IDLE_TABLES = ['tenants', 'apps', 'carriers', 'messages', 'audit_entries', 'installation'];

describe('backup and restore', () => {
  const source = new InstallFolder();
  const file = join(source.folder, 'postern.backup');
  let demoKey: string | undefined;
  let messageId: string;
  let SECRET_KEY: string;
  let original: unknown;

  const contents = (install: InstallFolder) =>
    Promise.all(
      IDLE_TABLES.map((table) =>
        install.query(
          `SELECT count(*), md5(string_agg(each::text, '' ORDER BY each::text COLLATE "C")) FROM ${table} each`,
        ),
      ),
    );
  const constraints = (install: InstallFolder) =>
    install.query(
      `SELECT conname FROM pg_constraint WHERE connamespace = 'public'::regnamespace AND contype = 'f' ORDER BY 1`,
    );

  async function expectToResume(install: InstallFolder) {
    const gateway = await install.start();
    expect(gateway.stdout).not.toContain('Admin key');
    const api = clientOf(gateway, demoKey);
    expect(await api.reaches(messageId, 'delivered')).toMatchObject({ body: AWKWARD_BODY });
    await api.reaches(await api.send(), 'delivered');
    await gateway.stop();
  }

  beforeAll(async () => {
    const gateway = await source.start();
    demoKey = printedKeys(gateway).demo;
    SECRET_KEY = readFileSync(source.data('secret.key'), 'utf8').trim();
    const api = clientOf(gateway, demoKey);
    messageId = await api.send({ body: AWKWARD_BODY });
    await api.reaches(messageId, 'delivered');
    await source.query(
      `INSERT INTO messages SELECT (jsonb_populate_record(messages, jsonb_build_object('id', 'copy' || n))).*
       FROM messages, generate_series(1, ${COPIES}) n`,
    );
    await source.query('CREATE TABLE notes AS SELECT 1 AS note');
    await source.succeed(['backup', file]);
    original = [await contents(source), await constraints(source)];
  });

  it('writes a file that only its owner can read, leaves SECRET_KEY out of it, and overwrites no file', async () => {
    expect(statSync(file).mode & 0o777).toBe(0o600);
    expect(gunzipSync(readFileSync(file)).toString()).not.toContain(SECRET_KEY);
    expect(await source.fail(['backup', file])).toContain('already exists');
  });

  it('restores a backup of a running gateway into a new DATA_DIR', async () => {
    const target = new InstallFolder();
    expect(await target.fail(['restore', file])).toMatch(/secret\.key is missing/);
    mkdirSync(target.data('.'));
    copyFileSync(source.data('secret.key'), target.data('secret.key'));
    expect(await target.succeed(['restore', file])).toMatch(/^Left out the table notes.*\nRestored \d+ rows/);
    await expectToResume(target);
  });

  it('moves every row to an external database through a pipe, and refuses to restore over a used database', async () => {
    const target = await InstallFolder.external({ SECRET_KEY });
    const backup = await buffer(source.spawn(['backup', '-']).child.stdout!);
    const restore = target.spawn(['restore', '-']);
    restore.child.stdin!.end(backup);
    expect(await restore.ended()).toMatchObject({ code: 0, stderr: '' });
    expect([await contents(target), await constraints(target)]).toEqual(original);
    expect(await target.query('SELECT FROM messages_default')).toEqual([]);
    await expectToResume(target);
    expect(await target.fail(['restore', file])).toMatch(/^Postern has already run on this database/);
  });

  describe('a restore that fails leaves the database empty', () => {
    let target: InstallFolder;
    beforeAll(async () => void (target = await InstallFolder.external({ SECRET_KEY })));

    const newer = (bytes: Buffer) =>
      gzipSync(gunzipSync(bytes).toString().replace('"migrations":[', '"migrations":["Later4102444800000",'));

    it.each([
      [
        'a file that is cut short',
        (bytes: Buffer) => bytes.subarray(0, -20),
        {},
        /not a whole Postern backup/,
      ],
      ['another kind of file', () => 'PGDMP', {}, /not a whole Postern backup/],
      ['a backup from a newer version', newer, {}, /from a newer version of Postern/],
      [
        'the wrong key',
        (bytes: Buffer) => bytes,
        { SECRET_KEY: 'x'.repeat(32) },
        /^SECRET_KEY is not the key/,
      ],
    ])('given %s', async (_, corrupt, env, error) => {
      writeFileSync(join(target.folder, 'given'), corrupt(readFileSync(file)));
      expect(await target.fail(['restore', 'given'], env)).toMatch(error);
      expect(await target.query(`SELECT FROM pg_tables WHERE schemaname = 'public'`)).toEqual([]);
    });
  });
});
