/** Runs the embedded PostgreSQL that a test run shares, until its standard input closes. */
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
