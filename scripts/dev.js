/** `npm run dev`: recompiles on every change, and restarts the gateway whenever the code compiles. */
import { spawn, spawnSync } from 'node:child_process';
import { once } from 'node:events';
import { existsSync, rmSync } from 'node:fs';
import { createInterface } from 'node:readline';
import { buildEnv, consoleBuild, root, tsc, vite } from './tools.js';

const node = (args, options) => spawn(process.execPath, args, { stdio: 'inherit', ...options });

/** Waits for the exit: the next gateway needs this one's port and DATA_DIR. */
async function end(child) {
  if (child?.kill('SIGTERM')) await once(child, 'exit');
}

process.chdir(root);
const { status } = spawnSync(process.execPath, ['scripts/ensure-built.js', '--dev'], { stdio: 'inherit' });
// Code that does not compile yet is worth watching; without the compiler there is nothing to do.
if (status !== 0 && !existsSync(tsc()[0])) process.exit(1);
// From here on the watchers write dist/, so the record of what it was built from no longer holds.
rmSync('dist/.built.json', { force: true });

const compiler = node(tsc('--watch', '--preserveWatchOutput'), {
  stdio: ['ignore', 'pipe', 'inherit'],
});
const bundler = node(vite(...consoleBuild, '--watch'), { env: buildEnv });
let gateway;
let closing = false;
let restarts = Promise.resolve();

async function restart() {
  await end(gateway);
  if (!closing) gateway = node(['--enable-source-maps', 'dist/apps/cli/src/main.js', 'start']);
}

async function close() {
  if (closing) return;
  closing = true;
  await restarts;
  await Promise.all([compiler, bundler, gateway].map(end));
}

createInterface(compiler.stdout).on('line', (line) => {
  if (line) console.log(line);
  if (line.includes('Found 0 errors')) restarts = restarts.then(restart);
});
compiler.on('exit', close);
for (const signal of ['SIGINT', 'SIGTERM', 'SIGHUP']) process.on(signal, close);
