import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { readFileSync, writeFileSync } from 'node:fs';
import { serverAccount } from '../../apps/cli/src/embedded/account.js';
import { locateBinaries } from '../../apps/cli/src/embedded/binaries.js';
import { PostgresCluster } from '../../apps/cli/src/embedded/postgres-cluster.js';
import { spawnProgram } from '../../apps/cli/src/embedded/program.js';
import { serverArguments } from '../../apps/cli/src/embedded/server-settings.js';
import { eventually, freePort } from '../harness/index.js';
import { InstallFolder } from './install-folder.js';

describe('starting the embedded database after a crash', () => {
  const install = new InstallFolder();
  const cluster = new PostgresCluster(install.data('.'));
  const account = serverAccount();
  let serverPidFile: string;

  beforeAll(() => install.succeed(['migrate']));

  it('first stops a server that is still running', async () => {
    const runtime = { account, binaries: locateBinaries(install.data('.'), account) };
    const args = serverArguments(cluster.name, await freePort());
    const orphan = spawnProgram(runtime, { program: 'postgres', args, cluster: cluster.path }, 'ignore');
    try {
      await eventually(() => expect(cluster.runningServer()?.ready).toBe(true));
      serverPidFile = readFileSync(cluster.pidFile, 'utf8');
      expect(await install.succeed(['migrate'])).toBe('The database is up to date.\n');
      await eventually(() => expect(orphan.exitCode).toBe(0));
    } finally {
      orphan.kill('SIGINT');
    }
  });

  it('ignores pid files whose pid now belongs to another program, and leaves that program alone', async () => {
    const bystander = spawn('cat', { ...account, cwd: '/' });
    const ended = once(bystander, 'exit');
    writeFileSync(cluster.pidFile, serverPidFile.replace(/^\d+/, String(bystander.pid)));
    writeFileSync(install.data('postern.pid'), `${bystander.pid}\n1\n0-0\n`);
    const output = await install.succeed(['migrate']).finally(() => bystander.stdin.end());
    expect(output).toBe('The database is up to date.\n');
    expect(await ended).toEqual([0, null]);
  });
});
