import { once } from 'node:events';
import { createServer, type IncomingMessage, request, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { buffer } from 'node:stream/consumers';

/**
 * What goes wrong with one request. With `lose-reply` and `cut-reply` the gateway has done the work, and the caller gets
 * none or half of the reply. With `hang`, or a status of the proxy's own, the gateway never sees the request.
 */
export type ProxyFault = 'lose-reply' | 'cut-reply' | 'hang' | { status: number; retryAfter?: string };

/** A reverse proxy on loopback in front of the gateway. Each request takes the next of `faults`, and then all pass. */
export class FaultyProxy {
  url = '';
  readonly requests: { url: string; idempotencyKey?: string; at: number }[] = [];
  private readonly server = createServer((incoming, response) => void this.handle(incoming, response));

  constructor(
    private readonly gatewayUrl: string,
    private readonly faults: ProxyFault[],
  ) {}

  async start() {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    this.url = `http://127.0.0.1:${(this.server.address() as AddressInfo).port}`;
    return this;
  }

  async stop() {
    this.server.close().closeAllConnections();
    await once(this.server, 'close');
  }

  private async handle(incoming: IncomingMessage, response: ServerResponse) {
    const { method, headers, url = '' } = incoming;
    const fault = this.faults.shift();
    this.requests.push({ url, idempotencyKey: headers['idempotency-key'] as string, at: Date.now() });
    if (fault === 'hang') return;
    if (typeof fault === 'object') {
      response.writeHead(fault.status, fault.retryAfter ? { 'Retry-After': fault.retryAfter } : {}).end();
      return;
    }

    const forwarded = incoming.pipe(request(this.gatewayUrl + url, { method, headers, agent: false }));
    const [reply] = (await once(forwarded, 'response')) as [IncomingMessage];
    const body = await buffer(reply);
    if (fault !== 'lose-reply') response.writeHead(reply.statusCode!, reply.headers);
    if (fault === 'lose-reply') response.destroy();
    else if (fault === 'cut-reply') response.write(body.subarray(0, 10), () => response.destroy());
    else response.end(body);
  }
}

/** Returns a function that starts a proxy with these faults. All of them are stopped when the file ends. */
export function useFaultyProxies(gateway: { url: string }) {
  const started: FaultyProxy[] = [];
  afterAll(() => Promise.all(started.map((proxy) => proxy.stop())));
  return async (...faults: ProxyFault[]) => {
    const proxy = await new FaultyProxy(gateway.url, faults).start();
    started.push(proxy);
    return proxy;
  };
}
