/**
 * A pooler in transaction mode, such as PgBouncer, lends a server connection to a client for one transaction at a
 * time. Whatever belongs to a session (a named statement, a setting, a lock, LISTEN) would be left to the next client.
 * This file finds out whether DATABASE_URL leads to such a pooler, and says where to go for a session.
 */
import { randomUUID } from 'node:crypto';
import pg from 'pg';
import type { Settings } from '../config/settings.js';
import { StartError } from '../errors/start-error.js';
import { cannotConnectError, connectionOptions, setUpConnection } from './connection-options.js';
import { ConnectionRepository } from './connection.repository.js';

/** An idle pooler gives itself away in the first round. On a busy one, other clients may hide it for a round by chance. */
const PROBE_ROUNDS = 8;

type DatabaseUrls = Pick<Settings, 'databaseUrl' | 'databaseDirectUrl'>;

/** Returns the settings for work that wants a session. They lead to DATABASE_DIRECT_URL if that is set. */
export function sessionSettings(settings: Settings): Settings {
  const databaseUrl = settings.databaseDirectUrl;
  return databaseUrl ? { ...settings, databaseUrl, behindTransactionPooler: false } : settings;
}

/** Tells whether every connection goes through a pooler in transaction mode, so that no session can be had. */
export function lacksSession(settings: Settings): boolean {
  return sessionSettings(settings).behindTransactionPooler;
}

/**
 * Tells whether DATABASE_URL is a pooler in transaction mode. Throws a `StartError` if a URL cannot be reached, or if
 * DATABASE_DIRECT_URL is unfit for its job.
 */
export async function detectTransactionPooler({
  databaseUrl,
  databaseDirectUrl,
}: DatabaseUrls): Promise<boolean> {
  const isPooled = await isTransactionPooler(databaseUrl, 'DATABASE_URL');
  if (!databaseDirectUrl) return isPooled;
  if (await isTransactionPooler(databaseDirectUrl, 'DATABASE_DIRECT_URL')) {
    throw new StartError(
      'DATABASE_DIRECT_URL leads to a pooler in transaction mode. Point it at PostgreSQL itself, or at a pooler in session mode.',
    );
  }
  if (!(await isSameDatabase(databaseUrl, databaseDirectUrl))) {
    throw new StartError(
      'DATABASE_DIRECT_URL leads to another database than DATABASE_URL. Both must lead to the same database on the same server.',
    );
  }
  return isPooled;
}

function isTransactionPooler(url: string, setting: string): Promise<boolean> {
  return withConnection(url, setting, async (first) => {
    const firstPid = await first.readBackendPid();
    if (firstPid === first.announcedPid) return false;
    // With sessions, each of two clients keeps a server process of its own. Each asks twice in a row, so that a
    // pooler which hands out its connections in rotation cannot fall into step with them.
    return withConnection(url, setting, async (second) => {
      const secondPid = await second.readBackendPid();
      if (secondPid === firstPid) return true;
      for (let round = 0; round < PROBE_ROUNDS; round++) {
        for (const client of [first, first, second, second]) {
          if ((await client.readBackendPid()) !== (client === first ? firstPid : secondPid)) return true;
        }
      }
      return false;
    });
  });
}

/** An advisory lock is seen only within one database of one server, so this also tells a replica or a copy apart. */
function isSameDatabase(url: string, directUrl: string): Promise<boolean> {
  const name = `same-database:${randomUUID()}`;
  return withConnection(directUrl, 'DATABASE_DIRECT_URL', async (direct) => {
    await direct.tryLock(name);
    return withConnection(url, 'DATABASE_URL', (pooled) => pooled.isLockedElsewhere(name));
  });
}

async function withConnection<Result>(
  databaseUrl: string,
  setting: string,
  work: (connection: ConnectionRepository) => Promise<Result>,
): Promise<Result> {
  let client: pg.Client | undefined;
  try {
    client = new pg.Client(connectionOptions({ databaseUrl })).on('error', () => undefined);
    await client.connect();
    await setUpConnection(client, (connection) => connection.ping());
    return await work(new ConnectionRepository(client));
  } catch (error) {
    throw error instanceof StartError ? error : cannotConnectError(databaseUrl, setting, error);
  } finally {
    await client?.end();
  }
}
