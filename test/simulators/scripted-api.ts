import { once } from 'node:events';
import type { Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import express, { type Request } from 'express';
import iconv from 'iconv-lite';

// Express loads character sets at its first form, which Jest forbids while it passes from one test to the next.
iconv.encodingExists('utf-8');

export interface Reply {
  status: number;
  body?: unknown;
  headers?: Record<string, string>;
}

/** `drop` cuts the connection before the call has any effect, `drop-reply` after it has had its effect. */
export type Fault = Reply | 'drop' | 'drop-reply';

/** Thrown by a handler to answer with an error. */
export class Refusal extends Error {
  constructor(readonly reply: Reply) {
    super(`Refused with ${reply.status}`);
  }
}

/** An HTTP API on loopback whose calls have names, so that a test can count them and make them go wrong. */
export class ScriptedApi<Call extends string> {
  url = '';
  private readonly app = express().use(express.json(), express.urlencoded());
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

  /** Each fault is used once, in order, by the next calls of that name. */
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
        if (error instanceof Refusal) return error.reply;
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

/** A simulator calls back only the test's own listeners, whatever address it was given. */
export function postToLoopback(url: string, headers: Record<string, string>, body?: string) {
  if (new URL(url).hostname !== '127.0.0.1') throw new Error(`${url} is not on loopback`);
  return fetch(url, { method: 'POST', headers, body, redirect: 'manual' });
}
