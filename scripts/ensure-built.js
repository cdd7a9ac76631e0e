/**
 * Installs and builds whatever is missing or out of date, so that `npm start` is the only command a clone needs.
 * It runs before any package is installed, and so uses only Node.
 *
 *   --force     build even if nothing changed
 *   --dev       install the development dependencies even if nothing needs building
 *   --no-build  only install
 */
import { spawnSync } from 'node:child_process';
import { createHash } from 'node:crypto';
import fs from 'node:fs';
import { join } from 'node:path';
import { buildEnv, CONSOLE_BUILD_ARGS, readJson, root, tscCommand, viteCommand } from './tools.js';

/** Holds each target's stamp: the fingerprint of the sources from which it was last built. */
const STAMPS_FILE = 'dist/.built.json';
const TARGETS = [
  {
    name: 'gateway',
    sources: ['apps/api', 'apps/worker', 'apps/cli', 'libs', 'package.json'],
    outputs: ['dist/apps', 'dist/libs'],
    command: tscCommand(),
  },
  {
    name: 'console',
    // The console also bundles the client's sources and a few files from libs/: see `paths` in apps/console/tsconfig.json.
    sources: [
      'apps/console',
      'apps/client/src',
      'apps/client/tsconfig.json',
      'libs/messages/src/export',
      'libs/phone',
      'libs/smpp/src/text',
    ],
    outputs: ['dist/console'],
    command: viteCommand(...CONSOLE_BUILD_ARGS),
  },
];

function fail(message) {
  console.error(message);
  process.exit(1);
}

function run(what, command, args, options) {
  console.error(`${what}...`);
  // Standard output stays clean for `npm pack`, which prints the tarball's name there.
  const { status, error } = spawnSync(command, args, { cwd: root, stdio: ['ignore', 2, 2], ...options });
  if (status !== 0) fail(`${what} failed${error ? `: ${error.message}` : '.'}`);
}

function listSourceFiles(path) {
  const stats = fs.statSync(path, { throwIfNoEntry: false });
  if (!stats?.isDirectory()) return stats ? [path] : [];
  const entries = fs.readdirSync(path).filter((name) => !/^\.|^node_modules$|\.spec\.tsx?$/.test(name));
  return entries.sort().flatMap((name) => listSourceFiles(join(path, name)));
}

/**
 * Hashes the sources' content. Modification times would miss a deleted file, and be fooled by a checkout or a
 * copy.
 */
function fingerprint(sources) {
  const hash = createHash('sha256');
  for (const file of [...sources, 'tsconfig.json', 'package-lock.json'].flatMap(listSourceFiles)) {
    hash.update(`\0${file}\0`).update(fs.readFileSync(file));
  }
  return hash.digest('hex');
}

/**
 * Compares the lock file with node_modules/.package-lock.json. npm writes that file last, so an interrupted
 * install does not count as installed.
 */
function isInstalled({ dev }) {
  const installed = readJson('node_modules/.package-lock.json')?.packages;
  const locked = Object.entries(readJson('package-lock.json')?.packages ?? {});
  const needed = locked.filter(
    ([path, entry]) => path && !entry.optional && (dev || !(entry.dev || entry.devOptional)),
  );
  return (
    installed !== undefined && needed.every(([path, { version }]) => installed[path]?.version === version)
  );
}

function install() {
  // No dependency needs its install script. The other flags override settings that an outer npm command, such
  // as `npm install --global` or `npm pack --dry-run`, passes down in the environment.
  const flags = '--include=dev --include=optional --ignore-scripts --no-audit --no-dry-run --no-global';
  run('Installing dependencies', `npm ci ${flags} --location=project --prefix=.`, [], { shell: true });
}

function build({ name, outputs, command, stamp }) {
  for (const output of outputs) fs.rmSync(output, { recursive: true, force: true });
  const saveStamp = (value) =>
    fs.writeFileSync(STAMPS_FILE, JSON.stringify({ ...readJson(STAMPS_FILE), [name]: value }));
  fs.mkdirSync('dist', { recursive: true });
  // Clear the stamp first, so that a build that fails or is interrupted is not taken for a finished one.
  saveStamp(undefined);
  run(`Building the ${name}`, process.execPath, command, { env: buildEnv });
  saveStamp(stamp);
}

const [major, minor] = process.versions.node.split('.').map(Number);
if (major < 20 || (major === 20 && minor < 19))
  fail(`Postern needs Node 20.19 or later; this is ${process.version}.`);

// In `npm install --global GIT_URL`, npm passes --global on to the inner install that prepares the clone,
// which then links that temporary clone over the real installation. Refuse, and say what works.
const { _PACOTE_NO_PREPARE_: preparingGitUrl, npm_config_global: isGlobal } = process.env;
if (preparingGitUrl && isGlobal === 'true') {
  fail(
    'npm cannot build a git URL for a global install. Run `npm pack URL`, and install the file that it makes.',
  );
}

process.chdir(root);
const force = process.argv.includes('--force');
const targets = process.argv.includes('--no-build') ? [] : TARGETS;
const stale = targets
  .map((target) => ({ ...target, stamp: fingerprint(target.sources) }))
  .filter(
    ({ name, outputs, stamp }) =>
      force || readJson(STAMPS_FILE)?.[name] !== stamp || !outputs.every(fs.existsSync),
  );

if (!isInstalled({ dev: stale.length > 0 || process.argv.includes('--dev') })) install();
stale.forEach(build);
