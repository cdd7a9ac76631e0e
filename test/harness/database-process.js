/**
 * Runs the PostgreSQL server that a test run shares: the embedded one, in a temporary folder. It prints the URL of the
 * server, and stops it and deletes the folder when its standard input closes. global-setup.ts starts this script.
 */
import { mkdtempSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { text } from 'node:stream/consumers';
import { startEmbeddedDatabase } from '../../dist/apps/cli/src/embedded/index.js';

process.on('SIGINT', () => undefined);
const dataDir = mkdtempSync(join(tmpdir(), 'postern-test-'));
const database = await startEmbeddedDatabase(dataDir);
console.log(database.url);
await text(process.stdin);
await database.stop();
rmSync(dataDir, { recursive: true, force: true });
