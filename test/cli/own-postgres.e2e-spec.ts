import { chmodSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { Site } from './site.js';

describe('a PostgreSQL on PATH', () => {
  const folder = mkdtempSync(join(tmpdir(), 'postern-path-'));
  afterAll(() => rmSync(folder, { recursive: true }));

  /**
   * Returns a folder whose PATH begins with fake PostgreSQL programs. They claim a version, and fail at anything else
   * with a message that identifies them.
   */
  function siteWith(version: string) {
    const script = `#!/bin/sh
      [ "$1" = --version ] && echo 'postgres (PostgreSQL) ${version}' && exit
      echo 'the one on PATH' >&2; exit 1`;
    for (const program of ['postgres', 'initdb', 'pg_ctl'])
      writeFileSync(join(folder, program), script, { mode: 0o755 });
    chmodSync(folder, 0o755);
    return new Site({ PATH: `${folder}:${process.env.PATH}` });
  }

  it('is preferred to the packaged one', async () => {
    expect(await siteWith('18.1').fail(['start'])).toContain('initdb failed (the one on PATH)');
  });

  it('is not used when its major version would store the data in another format', async () => {
    const site = siteWith('17.5');
    await site.succeed(['migrate']);
    expect(readFileSync(site.data('postgres/PG_VERSION'), 'utf8')).toBe('18\n');
  });
});
