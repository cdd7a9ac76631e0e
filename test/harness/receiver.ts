import { once } from 'node:events';
import { createServer, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';

export interface Received {
  path: string;
  headers: Record<string, string>;
  /** The body exactly as it arrived, which is what a signature covers. */
  raw: string;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  body: any;
  at: number;
}

/**
 * A customer's webhook server, on loopback. It records every request in `requests`, and a test decides the replies by
 * replacing `respond`.
 */
export class Receiver {
  url = '';
  readonly requests: Received[] = [];
  /** Answers 200 unless a test replaces it. To play an endpoint that hangs, never end the response. */
  respond: (response: ServerResponse, request: Received) => unknown = (response) => response.end();

  private readonly server = createServer(async (incoming, response) => {
    const raw = await text(incoming).catch(() => undefined);
    if (raw === undefined) return;
    const headers = incoming.headers as Record<string, string>;
    const body = headers['content-type']?.includes('json') ? JSON.parse(raw) : raw;
    const request = { path: incoming.url ?? '', headers, raw, body, at: Date.now() };
    this.requests.push(request);
    this.respond(response, request);
  });

  async start() {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    this.url = `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
    return this;
  }

  async stop() {
    this.server.close().closeAllConnections();
    await once(this.server, 'close');
  }
}
