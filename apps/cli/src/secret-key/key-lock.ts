/**
 * Keeps the secret key from changing under a running process, which would go on encrypting with the old key and
 * store secrets that nobody can read. Every process that uses the key holds one advisory lock in shared mode. A
 * command that replaces the key or the data needs that lock exclusively.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import type { DataSource, EntityManager, QueryRunner } from 'typeorm';
import {
  ConnectionRepository,
  keepPinned,
  lacksSession,
  type Settings,
  StartError,
  VaultService,
  withDatabase,
} from '#platform';
import { KeyLockRepository } from './key-lock.repository.js';

const RETRY_MS = 250;

/** Runs the work, or refuses if any Postern process is using the database. No process can start until the work ends. */
export function withExclusiveKeyLock<Result>(
  settings: Settings,
  work: (runner: QueryRunner) => Promise<Result>,
): Promise<Result> {
  return withDatabase(settings, async (runner) => {
    // The work commits on its connection, which would end a pinned connection's transaction and the lock with it.
    const holder = lacksSession(settings) ? runner.dataSource.createQueryRunner() : runner;
    const { lost } = await holdLock(settings, holder, async (lock) => {
      if (await lock.tryLockExclusively()) return;
      throw new StartError('Postern is running on this database. Stop all of its processes first.');
    });
    const interrupted = lost.then(() => {
      throw new StartError('The connection to the database was lost. Run the command again.');
    });
    return Promise.race([work(runner), interrupted]);
  });
}

/**
 * Holds the lock in shared mode during the work. If the work calls `watch`, the lock is taken again after each
 * database outage, and the returned promise rejects if the key was changed during one.
 */
export function withSharedKeyLock(
  settings: Settings,
  work: (watch: (key: string) => Promise<never>) => Promise<void>,
): Promise<void> {
  return withDatabase(settings, async ({ dataSource }) => {
    const done = new AbortController();
    const first = await takeSharedLock(settings, dataSource);
    const watch = (key: string): Promise<never> => {
      const changed = keepSharedLock(settings, dataSource, first, key, done.signal);
      // A short command never awaits this promise, and its rejection must not count as unhandled.
      changed.catch(() => undefined);
      return changed;
    };
    await work(watch).finally(() => done.abort());
  });
}

export function isDatabaseKey(settings: Settings, key: string): Promise<boolean> {
  return withDatabase(settings, ({ manager }) => canDecrypt(manager, key));
}

/** Tells whether the key decrypts the database's secrets. A database that has no key yet adopts this one. */
export async function canDecrypt(manager: EntityManager, key: string): Promise<boolean> {
  try {
    await VaultService.unlock(manager, key);
    return true;
  } catch (error) {
    if (error instanceof StartError) return false;
    throw error;
  }
}

interface KeyLock {
  /** Resolves when the connection that holds the lock ends. */
  readonly lost: Promise<unknown>;
}

function takeSharedLock(settings: Settings, dataSource: DataSource): Promise<KeyLock> {
  return holdLock(settings, dataSource.createQueryRunner(), (lock) => lock.lockShared());
}

/** Takes the lock on the runner's connection. Where no session can be had, that connection is pinned first. */
async function holdLock(
  settings: Settings,
  runner: QueryRunner,
  take: (lock: KeyLockRepository) => Promise<void>,
): Promise<KeyLock> {
  const isPinned = lacksSession(settings);
  const client = (await runner.connect()) as pg.Client;
  const lost = new Promise((resolve) => client.once('end', resolve));
  try {
    if (isPinned) await new ConnectionRepository(client).pin();
    await take(new KeyLockRepository(client, isPinned));
    if (isPinned) keepPinned(client);
    return { lost };
  } catch (error) {
    // A connection with an open transaction must not be used again, and the pool discards one that has ended.
    if (isPinned) await client.end();
    await runner.release();
    throw error;
  }
}

async function keepSharedLock(
  settings: Settings,
  dataSource: DataSource,
  first: KeyLock,
  key: string,
  done: AbortSignal,
): Promise<never> {
  const untilItWorks = async <Result>(attempt: () => Promise<Result>): Promise<Result> => {
    for (;;) {
      done.throwIfAborted();
      try {
        return await attempt();
      } catch {
        await sleep(RETRY_MS, undefined, { signal: done });
      }
    }
  };
  let share = first;
  do {
    await share.lost;
    share = await untilItWorks(() => takeSharedLock(settings, dataSource));
  } while (await untilItWorks(() => canDecrypt(dataSource.manager, key)));
  throw new StartError('SECRET_KEY was changed while this process was cut off. Start it with the new key.');
}
