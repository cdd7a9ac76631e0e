/**
 * Behind a pooler in transaction mode, a client keeps its server connection for as long as it keeps a transaction
 * open. Such a pinned connection can hold locks. It cannot LISTEN, since notifications arrive between transactions.
 *
 * TCP keep-alives reach no further than the pooler, so a heartbeat takes their place. The server ends a pinned
 * connection that has been silent for 20 s (see `ConnectionRepository.pin`). This end gives up sooner, so a process
 * that is cut off learns that its locks are lost before another can take them.
 */
import { setTimeout as sleep } from 'node:timers/promises';
import type pg from 'pg';
import { ConnectionRepository } from './connection.repository.js';

const HEARTBEAT_MS = 3000;
const ANSWER_WITHIN_MS = 10_000;

/** Sends a heartbeat until the connection ends, and drops the connection if one fails or gets no answer. */
export function keepPinned(client: pg.Client, ping = () => new ConnectionRepository(client).ping()): void {
  const ended = new AbortController();
  client.once('end', () => ended.abort());
  const drop = (): void => dropConnection(client);
  const beat = async (): Promise<never> => {
    for (;;) {
      await sleep(HEARTBEAT_MS, undefined, { signal: ended.signal, ref: false });
      const deadline = setTimeout(drop, ANSWER_WITHIN_MS).unref();
      await ping().finally(() => clearTimeout(deadline));
    }
  };
  beat().catch(drop);
}

/** Cuts the socket, which the client and its pool then handle like any other lost connection. */
export function dropConnection(client: pg.Client): void {
  client.connection.stream.destroy();
}
