import { randomBytes } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { createPrivateFile, readIfPresent } from '../data-dir.js';
import { giveFolderToAccount } from './account.js';
import { ClusterSetupRepository } from './cluster-setup.repository.js';
import { folderIdentity, readCommandLine } from './processes.js';
import { type PostgresRuntime, runProgram } from './program.js';

const DRAFT_PREFIX = 'postgres.draft-';
const PASSWORD_FILE = 'postern.password';
const INITDB_ARGS = [
  '--username=postern',
  '--auth=reject',
  '--encoding=UTF8',
  // The built-in locale sorts the same on every machine, so a copied folder keeps valid indexes.
  '--locale=C',
  '--locale-provider=builtin',
  '--builtin-locale=C.UTF-8',
];

/**
 * The files of the embedded database, which PostgreSQL calls a cluster. This creates them and reads their state.
 * `PostgresServer` runs the server on them.
 */
export class PostgresCluster {
  readonly path: string;
  readonly logFile: string;
  readonly pidFile: string;
  readonly portFile: string;

  constructor(private readonly dataDir: string) {
    this.path = join(dataDir, 'postgres');
    this.logFile = join(dataDir, 'postgres.log');
    this.pidFile = join(this.path, 'postmaster.pid');
    this.portFile = join(dataDir, 'postgres.port');
  }

  /**
   * The cluster's name appears in its server's command line, which is how that server is told from any other
   * process.
   */
  get name(): string {
    return `postern(${folderIdentity(this.path)})`;
  }

  url(port: number): string {
    const password = fs.readFileSync(join(this.path, PASSWORD_FILE), 'utf8').trim();
    return `postgres://postern:${password}@127.0.0.1:${port}/postern`;
  }

  /** Reads PostgreSQL's pid file. Returns undefined unless the pid belongs to a live server of this cluster. */
  runningServer(): { pid: number; port: number; ready: boolean } | undefined {
    const [pid, , , port, , , , status] = readIfPresent(this.pidFile).split('\n');
    if (!pid || !readCommandLine(Number(pid)).includes(this.name)) return undefined;
    return { pid: Number(pid), port: Number(port), ready: status?.trim() === 'ready' };
  }

  /** Removes what an interrupted first start left behind, and creates the cluster if it does not exist. */
  async prepare(runtime: PostgresRuntime): Promise<void> {
    for (const entry of fs.readdirSync(this.dataDir).filter((name) => name.startsWith(DRAFT_PREFIX))) {
      fs.rmSync(join(this.dataDir, entry), { recursive: true, force: true, maxRetries: 10 });
    }
    if (fs.existsSync(this.path)) giveFolderToAccount(this.path, runtime.account);
    else await this.create(runtime);
  }

  /**
   * Builds the cluster in a temporary folder and renames it when complete, so that a first start that is killed
   * leaves no half-made cluster.
   */
  private async create(runtime: PostgresRuntime): Promise<void> {
    const draft = fs.mkdtempSync(join(this.dataDir, DRAFT_PREFIX));
    const password = randomBytes(24).toString('hex');
    giveFolderToAccount(draft, runtime.account);
    await runProgram(runtime, { program: 'initdb', args: INITDB_ARGS, cluster: draft });
    await new ClusterSetupRepository(runtime, draft).setPasswordAndCreateDatabase(password);
    fs.writeFileSync(join(draft, 'pg_hba.conf'), 'host all all 127.0.0.1/32 scram-sha-256\n', {
      flush: true,
    });
    createPrivateFile(join(draft, PASSWORD_FILE), `${password}\n`);
    // After a crash PostgreSQL syncs every file in its folder, and complains about one that it cannot open.
    if (runtime.account) fs.chownSync(join(draft, PASSWORD_FILE), runtime.account.uid, runtime.account.gid);
    fs.renameSync(draft, this.path);
  }
}
