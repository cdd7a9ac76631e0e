import { chmodSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { InstallFolder } from './install-folder.js';

describe('a PostgreSQL on PATH', () => {
  const folder = mkdtempSync(join(tmpdir(), 'postern-path-'));
  afterAll(() => rmSync(folder, { recursive: true }));

  /**
   * Returns a folder whose PATH begins with fake PostgreSQL programs. They claim a version, and fail at anything else
   * with a message that identifies them.
   */
  function installWith(version: string) {
    const script = `#!/bin/sh
      [ "$1" = --version ] && echo 'postgres (PostgreSQL) ${version}' && exit
      echo 'the one on PATH' >&2; exit 1`;
    for (const program of ['postgres', 'initdb', 'pg_ctl'])
      writeFileSync(join(folder, program), script, { mode: 0o755 });
    chmodSync(folder, 0o755);
    return new InstallFolder({ PATH: `${folder}:${process.env.PATH}` });
  }

  it('is preferred to the packaged one', async () => {
    expect(await installWith('18.1').fail(['start'])).toContain('initdb failed (the one on PATH)');
  });

  it('is not used when its major version would store the data in another format', async () => {
    const install = installWith('17.5');
    await install.succeed(['migrate']);
    expect(readFileSync(install.data('postgres/PG_VERSION'), 'utf8')).toBe('18\n');
  });
});
