/**
 * Joins the built `postern` command and its dependencies into a few files, in the folder that it is given. global-setup.ts
 * runs this script.
 *
 * A test run starts over a hundred processes, and Node spends half of each start on finding and reading 3,000 modules one
 * by one. The bundle holds the same code, neither minified nor pruned, and runs it in the same order. Users never get it,
 * so the shared gateway, the tests of a start with no settings and the package's tests run the build itself.
 */
import { mkdirSync, symlinkSync } from 'node:fs';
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
  plugins: [keepLocations],
  output: {
    dir: folder,
    entryFileNames: '[name].mjs',
    chunkFileNames: '[name]-[hash].mjs',
    keepNames: true,
    strictExecutionOrder: true,
    comments: false,
  },
});
