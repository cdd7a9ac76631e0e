/** Shared by the scripts in this folder. It is loaded before any package is installed, so it uses only Node. */
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

/** Reads a JSON file by its path from the root. Returns undefined if it is missing or invalid. */
export function readJson(path) {
  try {
    return JSON.parse(readFileSync(join(root, path), 'utf8'));
  } catch {
    return undefined;
  }
}

/**
 * These return the arguments with which `node` runs a tool, which needs neither a shell nor PATH. The compiler is
 * TypeScript 7. The package `typescript` is version 6, which ESLint and the client's generator use as a library.
 */
export const tscCommand = (...args) => [join(root, 'node_modules/@typescript/native/bin/tsc'), ...args];
export const viteCommand = (...args) => [join(root, 'node_modules/vite/bin/vite.js'), ...args];

export const CONSOLE_BUILD_ARGS = [
  'build',
  'apps/console',
  '--outDir',
  join(root, 'dist/console'),
  '--logLevel',
  'warn',
];

/** The environment for a build. Any other NODE_ENV would put React's development build into the console. */
export const buildEnv = { ...process.env, NODE_ENV: 'production' };
