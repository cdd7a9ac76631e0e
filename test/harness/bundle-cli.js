/**
 * Joins the built `postern` command and its dependencies into one file, in the folder that it is given, and fills its
 * code cache. global-setup.ts runs this script.
 *
 * A test run starts over a hundred processes, and Node spends half of each start on finding and reading 3,000 modules one
 * by one. The bundle holds the same code, neither minified nor pruned, and runs it in the same order. Users never get it,
 * so the shared gateway, the tests of a start with no settings and the package's tests run the build itself.
 */
import { spawnSync } from 'node:child_process';
import { copyFileSync, mkdirSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { fileURLToPath, pathToFileURL } from 'node:url';
import { build } from 'rolldown';

const root = fileURLToPath(new URL('../..', import.meta.url));
const folder = process.argv[2];

/** Lets each module find the files beside its original, such as the migrations, the console and Swagger UI. */
const keepLocations = {
  name: 'keep-locations',
  transform: {
    filter: { id: /^(?!\0)/, code: /import\.meta\.url|__dirname/ },
    handler: (code, path) =>
      code
        // With a `require` of its own, Nest would load a second class-validator and class-transformer from the disk.
        .replace('const require = createRequire(import.meta.url);', '')
        .replaceAll('import.meta.url', JSON.stringify(pathToFileURL(path).href))
        .replaceAll(/\b__dirname\b/g, JSON.stringify(dirname(path))),
  },
};

/** A script has no top-level `await`, and no `import()` of its own: run-bundle.cjs gives it `importModule` for that. */
const asScript = {
  name: 'as-script',
  transform: {
    filter: { id: /[\\/]dist[\\/]apps[\\/]cli[\\/]src[\\/]main\.js$/ },
    handler: (code) => code.replace(/^#!.*\n((?:import .*\n)+)([^]*)/, '$1void (async () => {\n$2\n})();'),
  },
  renderChunk: (code) =>
    code
      .replace('Function("return filePath => import(filePath)")()', 'importModule')
      .replaceAll(/(?<![\w.$])import\(/g, 'importModule('),
};

// Native add-ons cannot be bundled, and are loaded through this link.
mkdirSync(folder);
symlinkSync(join(root, 'node_modules'), join(folder, 'node_modules'), 'junction');

await build({
  input: join(root, 'dist/apps/cli/src/main.js'),
  platform: 'node',
  treeshake: false,
  tsconfig: false,
  // Choose a package's entry file as Node does.
  resolve: { mainFields: ['main'] },
  external: ['@node-rs/argon2', 'msgpackr'],
  // Nest imports optional packages that Postern does not install.
  checks: { unresolvedImport: false },
  plugins: [keepLocations, asScript],
  output: {
    file: join(folder, 'bundle.js'),
    format: 'cjs',
    strict: true,
    codeSplitting: false,
    keepNames: true,
    strictExecutionOrder: true,
    comments: false,
  },
});

// A start with a bad setting loads every module and then exits, which leaves the cache for the tests' processes.
const command = join(folder, 'main.cjs');
copyFileSync(new URL('run-bundle.cjs', import.meta.url), command);
const { stderr } = spawnSync(process.execPath, [command, 'start'], { cwd: folder, env: { PORT: 'none' } });
if (!String(stderr).includes('PORT')) throw new Error(`The bundle does not run:\n${stderr}`);
