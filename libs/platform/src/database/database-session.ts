import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import pg from 'pg';
import { Settings } from '../config/settings.js';
import { connectionOptions, setUpSession } from './connection-options.js';

const RECONNECT_MS = 1000;

export interface HeldLock {
  /** Aborts when the lock is released, or lost with the connection. */
  readonly lost: AbortSignal;
  release(): Promise<void>;
}

/** One long-lived connection for what outlasts a transaction: locks held by this process, and LISTEN. */
@Injectable()
export class DatabaseSession implements OnApplicationShutdown {
  private readonly locks = new Map<string, AbortController>();
  private readonly listeners = new Map<string, (payload: string) => void>();
  private connection?: Promise<pg.Client>;
  private lastQuery: Promise<unknown> = Promise.resolve();
  private closed = false;

  constructor(private readonly settings: Settings) {}

  /** Takes a lock unless some process holds it. A process that dies lets go of its locks. */
  async tryLock(name: string): Promise<HeldLock | undefined> {
    if (this.locks.has(name)) return undefined;
    const holder = new AbortController();
    this.locks.set(name, holder);
    const forget = (): void => {
      if (this.locks.get(name) === holder) this.locks.delete(name);
      holder.abort();
    };
    let taken = false;
    try {
      taken = await this.ask('SELECT pg_try_advisory_lock(hashtextextended($1, 0)) AS yes', [name]);
    } finally {
      if (!taken) forget();
    }
    if (!taken) return undefined;
    const release = async (): Promise<void> => {
      if (holder.signal.aborted) return;
      forget();
      // If this fails the connection is gone, and the lock with it.
      await this.ask('SELECT pg_advisory_unlock(hashtextextended($1, 0))', [name]).catch(() => false);
    };
    return { lost: holder.signal, release };
  }

  /** Hears `pg_notify` on a channel. What is sent while the connection is down is missed. */
  async listen(channel: string, listener: (payload: string) => void): Promise<void> {
    this.listeners.set(channel, listener);
    await this.ask(`LISTEN ${pg.escapeIdentifier(channel)}`);
  }

  async onApplicationShutdown(): Promise<void> {
    this.closed = true;
    await this.connection?.then((client) => client.end()).catch(() => undefined);
  }

  private ask(sql: string, values: string[] = []): Promise<boolean> {
    const answer = this.lastQuery.then(async () => {
      const client = await (this.connection ??= this.connect());
      return (await client.query<{ yes?: boolean }>(sql, values)).rows[0]?.yes === true;
    });
    this.lastQuery = answer.catch(() => undefined);
    return answer;
  }

  private async connect(): Promise<pg.Client> {
    if (this.closed) throw new Error('The process is shutting down');
    const client = new pg.Client({
      ...connectionOptions(this.settings),
      application_name: 'postern-session',
      keepAliveInitialDelayMillis: 5000,
    });
    client.on('notification', ({ channel, payload }) => this.listeners.get(channel)?.(payload ?? ''));
    client.on('error', () => void client.end());
    try {
      await client.connect();
      // Lets the server notice within 20 s that this host has vanished, and free its locks.
      await setUpSession(
        client,
        'SET tcp_keepalives_idle = 5; SET tcp_keepalives_interval = 5; SET tcp_keepalives_count = 3',
      );
      for (const channel of this.listeners.keys())
        await client.query(`LISTEN ${pg.escapeIdentifier(channel)}`);
    } catch (error) {
      void client.end();
      this.onLost();
      throw error;
    }
    return client.once('end', () => this.onLost());
  }

  private onLost(): void {
    this.connection = undefined;
    for (const holder of this.locks.values()) holder.abort();
    this.locks.clear();
    if (this.closed || this.listeners.size === 0) return;
    setTimeout(() => void this.ask('SELECT 1').catch(() => false), RECONNECT_MS).unref();
  }
}
