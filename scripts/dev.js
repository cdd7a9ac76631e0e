/** `npm run dev`: recompiles on every change, and restarts the gateway whenever the code compiles. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, rmSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { buildEnv, CONSOLE_BUILD_ARGS, root, tscCommand, viteCommand } from './tools.js';

const HAS_PROCESS_GROUPS = process.platform !== 'win32';

const spawnNode = (args, options) => spawn(process.execPath, args, { stdio: 'inherit', ...options });

/**
 * Stops a process and waits for it to exit, since the next gateway needs the last one's port and DATA_DIR.
 */
async function stopProcess(child) {
  if (child?.kill('SIGTERM')) await once(child, 'exit');
}

process.chdir(root);
const { status } = spawnSync(process.execPath, ['scripts/ensure-built.js', '--dev'], { stdio: 'inherit' });
// A failed build is fine, since the watchers retry on the next change. A failed install is not.
if (status !== 0 && !existsSync(tscCommand()[0])) process.exit(1);
// From here on the watchers write dist/, so ensure-built.js's record of what it was built from is void.
rmSync('dist/.built.json', { force: true });

const compiler = spawnNode(tscCommand('--watch', '--preserveWatchOutput'), {
  stdio: ['ignore', 'pipe', 'inherit'],
  detached: HAS_PROCESS_GROUPS,
});
const bundler = spawnNode(viteCommand(...CONSOLE_BUILD_ARGS, '--watch'), { env: buildEnv });
let gateway;
let isClosing = false;
// Restarts are chained on this promise, so that two never overlap.
let restarts = Promise.resolve();

async function restart() {
  await stopProcess(gateway);
  if (!isClosing) gateway = spawnNode(['--enable-source-maps', 'dist/apps/cli/src/main.js', 'start']);
}

/**
 * Before Node 22.15, `tsc` runs the native compiler as a child and passes no signal on, so the two are stopped as one
 * process group.
 */
async function stopCompiler() {
  if (!HAS_PROCESS_GROUPS) return stopProcess(compiler);
  if (compiler.exitCode !== null || compiler.signalCode !== null) return;
  process.kill(-compiler.pid, 'SIGTERM');
  await once(compiler, 'exit');
}

async function close() {
  if (isClosing) return;
  isClosing = true;
  await restarts;
  await Promise.all([stopCompiler(), stopProcess(bundler), stopProcess(gateway)]);
}

createInterface(compiler.stdout).on('line', (line) => {
  if (line) console.log(line);
  if (line.includes('Found 0 errors')) restarts = restarts.then(restart);
});
compiler.on('exit', close);
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, close);
