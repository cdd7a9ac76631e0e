import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import pg from 'pg';
import { Settings } from '../config/settings.js';
import { DomainError } from '../errors/domain-error.js';
import { connectionOptions, setUpConnection } from './connection-options.js';
import { ConnectionRepository } from './connection.repository.js';
import { dropConnection, keepPinned } from './pinned-connection.js';
import { lacksSession, sessionSettings } from './transaction-pooler.js';

const RECONNECT_MS = 1000;

export interface HeldLock {
  /** This signal aborts when the lock is released, or when it is lost because the connection dropped. */
  readonly lost: AbortSignal;
  release(): Promise<void>;
}

/**
 * Keeps one long-lived connection, outside the pool, for the two things that outlast a transaction: advisory locks
 * that this process holds, and LISTEN.
 *
 * It connects on first use. If the connection drops, every lock is reported as lost, and it reconnects to listen on
 * the same channels again.
 *
 * It uses DATABASE_DIRECT_URL if that is set. Behind a pooler in transaction mode and without that setting, it holds
 * the locks on a pinned connection (see `pinned-connection.ts`), and cannot listen.
 */
@Injectable()
export class DatabaseSession implements OnApplicationShutdown {
  private readonly locks = new Map<string, AbortController>();
  private readonly listeners = new Map<string, (payload: string) => void>();
  private connection?: Promise<pg.Client>;
  private lastQuery: Promise<unknown> = Promise.resolve();
  private closed = false;
  private readonly isPinned: boolean;

  constructor(private readonly settings: Settings) {
    this.isPinned = lacksSession(settings);
  }

  get canListen(): boolean {
    return !this.isPinned;
  }

  /** Refuses a feature that depends on `listen`, with an error that names it and the setting that would allow it. */
  assertCanListen(feature: string): void {
    if (this.canListen) return;
    throw new DomainError(
      501,
      'direct_database_url_required',
      `${feature} needs DATABASE_DIRECT_URL, because the gateway reaches its database through a pooler in transaction mode`,
    );
  }

  /**
   * Takes a named lock without waiting. Returns undefined if any process, this one included, already holds it.
   * PostgreSQL releases the locks of a process that dies.
   */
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
      taken = await this.run((connection) => {
        // A connection failed while this call waited its turn, which reported its lock as lost. A lost lock is never
        // released, so it must not be taken on the new connection.
        if (holder.signal.aborted) throw new Error('Connection terminated before the lock was taken');
        return connection.tryLock(name);
      });
    } finally {
      if (!taken) forget();
    }
    if (!taken) return undefined;
    const release = async (): Promise<void> => {
      if (holder.signal.aborted) return;
      forget();
      // If the unlock fails, the connection is gone, and PostgreSQL has released the lock with it.
      await this.run((connection) => connection.unlock(name)).catch(() => undefined);
    };
    return { lost: holder.signal, release };
  }

  /**
   * Calls the listener for each `pg_notify` on the channel. A notification sent while the connection is down is
   * missed.
   */
  async listen(channel: string, listener: (payload: string) => void): Promise<void> {
    this.assertCanListen(`Listening on ${channel}`);
    this.listeners.set(channel, listener);
    await this.run((connection) => connection.listen(channel));
  }

  async onApplicationShutdown(): Promise<void> {
    this.closed = true;
    await this.connection?.then((client) => client.end()).catch(() => undefined);
  }

  /** Runs statements one after another, and connects first if there is no connection. */
  private run<Result>(statement: (connection: ConnectionRepository) => Promise<Result>): Promise<Result> {
    const answer = this.lastQuery.then(async () => {
      const client = await (this.connection ??= this.connect());
      const result = statement(new ConnectionRepository(client));
      // An error aborts a pinned connection's transaction, after which it could release none of its locks.
      if (this.isPinned) result.catch(() => dropConnection(client));
      return result;
    });
    this.lastQuery = answer.catch(() => undefined);
    return answer;
  }

  private async connect(): Promise<pg.Client> {
    if (this.closed) throw new Error('The process is shutting down');
    const client = new pg.Client({
      ...connectionOptions(sessionSettings(this.settings)),
      application_name: 'postern-session',
      keepAliveInitialDelayMillis: 5000,
    });
    client.on('notification', ({ channel, payload }) => this.listeners.get(channel)?.(payload ?? ''));
    client.on('error', () => void client.end());
    try {
      await client.connect();
      await setUpConnection(client, (connection) =>
        this.isPinned ? connection.pin() : connection.enableKeepAlive(),
      );
      for (const channel of this.listeners.keys()) await new ConnectionRepository(client).listen(channel);
    } catch (error) {
      void client.end();
      this.onLost();
      throw error;
    }
    if (this.isPinned) keepPinned(client, () => this.run((connection) => connection.ping()));
    return client.once('end', () => this.onLost());
  }

  private onLost(): void {
    this.connection = undefined;
    for (const holder of this.locks.values()) holder.abort();
    this.locks.clear();
    if (this.closed || this.listeners.size === 0) return;
    setTimeout(
      () => void this.run((connection) => connection.ping()).catch(() => undefined),
      RECONNECT_MS,
    ).unref();
  }
}
