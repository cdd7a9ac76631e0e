/**
 * Runs the embedded PostgreSQL of a folder for `DatabaseServer`, on the same port each time. It prints the URL of the
 * server, and stops it when its standard input closes.
 */
import { text } from 'node:stream/consumers';
import { startEmbeddedDatabase } from '../../dist/apps/cli/src/embedded/index.js';

const database = await startEmbeddedDatabase(process.argv[2]);
console.log(database.url);
await text(process.stdin);
await database.stop();
