/**
 * The `postern` command of a test run. bundle-cli.js copies this file beside the bundle, which it runs with V8's code
 * cache, so that no process compiles 11 MB of JavaScript again. Node's own compile cache would not do: Node 20 has none,
 * and a process that is killed, as most of the tests' are, never writes it.
 *
 * The first run finds no cache, and writes it as it exits.
 */
const { existsSync, readFileSync, writeFileSync } = require('node:fs');
const { join } = require('node:path');
const v8 = require('node:v8');
const { Script } = require('node:vm');

const filename = join(__dirname, 'bundle.js');
const cacheFile = join(__dirname, 'bundle.cache');
const cachedData = existsSync(cacheFile) ? readFileSync(cacheFile) : undefined;
const source = `(function (exports, require, module, __filename, importModule) {${readFileSync(filename, 'utf8')}\n})`;
const script = new Script(source, { filename, cachedData });

if (!cachedData) {
  // V8 refuses a cache that was written under other flags than those of the start, and `postern start` sets one.
  v8.setFlagsFromString = () => undefined;
  process.on('exit', () => writeFileSync(cacheFile, script.createCachedData()));
}
script.runInThisContext()(exports, require, module, filename, (specifier) => import(specifier));
