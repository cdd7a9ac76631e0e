/** Compiles apps/client twice, as ES modules and as CommonJS, each with its own types. `npm pack` runs this script there. */
import { spawnSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { root, tscCommand } from './tools.js';

const cwd = join(root, 'apps/client');
const COMMONJS_FLAGS = ['--module', 'commonjs', '--moduleResolution', 'bundler', '--outDir', 'dist/cjs'];

rmSync(join(cwd, 'dist'), { recursive: true, force: true });
for (const flags of [[], COMMONJS_FLAGS]) {
  // Standard output stays clean for `npm pack`, which prints the tarball's name there.
  const { status } = spawnSync(process.execPath, tscCommand(...flags), { cwd, stdio: ['ignore', 2, 2] });
  if (status !== 0) process.exit(1);
}
// The package's own `type` is `module`. This tells Node and TypeScript that the files of this folder are not.
writeFileSync(join(cwd, 'dist/cjs/package.json'), '{ "type": "commonjs" }\n');
