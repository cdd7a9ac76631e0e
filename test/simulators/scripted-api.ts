import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import express, { type Request } from 'express';
import iconv from 'iconv-lite';

// Express loads its character sets when it parses its first form, and Jest forbids loading a module between two tests.
// So they are loaded here.
iconv.encodingExists('utf-8');

export interface Reply {
  status: number;
  body?: unknown;
  headers?: Record<string, string>;
}

/**
 * A way for one call to go wrong: a reply to give in place of the real one, or a cut connection. `drop` cuts it before
 * the call has any effect, and `drop-reply` after the call has had its effect.
 */
export type Fault = Reply | 'drop' | 'drop-reply';

/** A handler throws this to answer with an error reply. */
export class ScriptedApiError extends Error {
  constructor(readonly reply: Reply) {
    super(`Refused with ${reply.status}`);
  }
}

/**
 * The base class of the HTTP carrier simulators: an Express server on loopback. A subclass registers each route under a
 * name, such as `send`. A test can then count the calls of that name with `count`, and make the next ones go wrong with
 * `fail`.
 */
export class ScriptedApi<Call extends string> {
  url = '';
  // Plivo's SDK gives a GET the body `""`, which is JSON only to a parser that is not strict.
  private readonly app = express().use(express.json({ strict: false }), express.urlencoded());
  private readonly calls: Call[] = [];
  private readonly faults = new Map<Call, Fault[]>();
  private server?: Server;

  /** Listens on a free port, or on the same one again after `stop`. */
  async start(port = this.url ? Number(new URL(this.url).port) : 0) {
    this.server = this.app.listen(port, '127.0.0.1');
    await once(this.server, 'listening');
    this.url = `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
    return this;
  }

  async stop() {
    if (!this.server?.listening) return;
    this.server.close().closeAllConnections();
    await once(this.server, 'close');
  }

  /** Queues faults for the next calls of that name. Each fault is used once, in order. */
  fail(call: Call, ...faults: Fault[]) {
    this.faults.set(call, [...(this.faults.get(call) ?? []), ...faults]);
  }

  count(call: Call) {
    return this.calls.filter((made) => made === call).length;
  }

  protected route(
    call: Call,
    method: 'get' | 'post' | 'delete',
    path: string,
    handle: (request: Request) => Reply | Promise<Reply>,
  ) {
    const answer = async (request: Request) => {
      try {
        return await handle(request);
      } catch (error) {
        if (error instanceof ScriptedApiError) return error.reply;
        throw error;
      }
    };

    this.app[method](path, async (request, response) => {
      this.calls.push(call);
      const fault = this.faults.get(call)?.shift();
      if (fault === 'drop-reply') await answer(request);
      if (typeof fault === 'string') return void request.socket.destroy();
      const { status, headers = {}, body } = fault ?? (await answer(request));
      response.status(status).set(headers).send(body);
    });
  }
}

export function basicCredentials(request: Request) {
  return Buffer.from(request.get('authorization')?.replace(/^Basic /, '') ?? '', 'base64').toString();
}

/** Makes a callback. It refuses any host but loopback, so that a simulator only ever calls the servers of the tests. */
export function requestLoopback(url: string, request: RequestInit) {
  if (new URL(url).hostname !== '127.0.0.1') throw new Error(`${url} is not on loopback`);
  return fetch(url, { ...request, redirect: 'manual' });
}

export function postToLoopback(url: string, headers: Record<string, string>, body?: string) {
  return requestLoopback(url, { method: 'POST', headers, body });
}
