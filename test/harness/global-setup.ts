/**
 * Runs once before the test files, and sets up what they share. It tells them through environment variables:
 *
 *   TEST_DATABASE_URL         the PostgreSQL server on which they create their databases; set it to use your own
 *   TEST_RUN_FOLDER           a temporary folder for this run
 *   TEST_SHARED_GATEWAY_HOST  where `useSharedGateway` asks for its gateway
 *   TEST_BUNDLED_CLI          a `postern` that starts sooner (bundle-cli.js); set TEST_UNBUNDLED=1 to do without
 *
 * Jest loads this file without its module mapping, so it cannot import the rest of the harness.
 */
import { execFile, spawn } from 'node:child_process';
import { once } from 'node:events';
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { pathToFileURL } from 'node:url';
import { promisify } from 'node:util';

/** global-teardown.ts runs these, the last first. */
const cleanUps: (() => unknown)[] = [];

export default async function setUp() {
  Object.assign(globalThis, { testRunCleanUps: cleanUps });

  const folder = (process.env.TEST_RUN_FOLDER = mkdtempSync(join(tmpdir(), 'postern-run-')));
  cleanUps.push(() => rmSync(folder, { recursive: true, force: true }));

  const [, bundledCli] = await Promise.all([startServers(), bundleCli(join(folder, 'bundle'))]);
  // This is set last, so that the shared gateway does not inherit it.
  if (bundledCli) process.env.TEST_BUNDLED_CLI = bundledCli;
}

async function startServers() {
  process.env.TEST_DATABASE_URL ||= await startServer('database-process.js');
  const typescript = pathToFileURL(join(__dirname, 'run-typescript.js')).href;
  process.env.TEST_SHARED_GATEWAY_HOST = await startServer('shared-gateway-process.ts', [
    '--import',
    typescript,
  ]);
}

async function bundleCli(folder: string) {
  if (process.env.TEST_UNBUNDLED) return undefined;
  await promisify(execFile)(process.execPath, [join(__dirname, 'bundle-cli.js'), folder]);
  return join(folder, 'main.cjs');
}

/** Starts a script that prints its URL and runs until its standard input closes, so that it never outlives Jest. */
async function startServer(script: string, nodeOptions: string[] = []) {
  const server = spawn(process.execPath, [...nodeOptions, join(__dirname, script)], {
    stdio: ['pipe', 'pipe', 'inherit'],
  });
  const exited = once(server, 'exit');
  const [url] = await Promise.race([once(server.stdout, 'data'), exited.then(() => [])]);
  if (!url) throw new Error(`${script} did not start`);
  cleanUps.push(() => (server.stdin.end(), exited));
  return String(url).trim();
}
