import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';

export const root = fileURLToPath(new URL('..', import.meta.url));

export function readJson(path) {
  try {
    return JSON.parse(readFileSync(join(root, path), 'utf8'));
  } catch {
    return undefined;
  }
}

/** Arguments for `node`, which need no shell and no PATH. */
export const tsc = (...args) => [join(root, 'node_modules/typescript/bin/tsc'), ...args];
export const vite = (...args) => [join(root, 'node_modules/vite/bin/vite.js'), ...args];

export const consoleBuild = [
  'build',
  'apps/console',
  '--outDir',
  join(root, 'dist/console'),
  '--logLevel',
  'warn',
];

/** Any other NODE_ENV would put React's development build into the console. */
export const buildEnv = { ...process.env, NODE_ENV: 'production' };
