/**
 * Owns the gateway that test files share (see shared-gateway.ts), which must outlive any one file. It prints the URL of
 * a small HTTP server, and runs until its standard input closes. `GET /postgres` or `GET /redis` starts the gateway with
 * that queue backend, unless it runs already, and describes it.
 */
import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { text } from 'node:stream/consumers';
import type { Gateway } from './gateway.js';
import type { SharedGatewayState } from './shared-gateway.js';

/** A failed webhook is not retried during the run, by when its receiver's port may belong to another test. */
const SETTINGS = { WEBHOOK_RETRY_SCHEDULE: '1h' };

const startsByBackend = new Map<string, Promise<Gateway>>();
const gateways: Gateway[] = [];

async function startGateway(backend: string) {
  // The harness is loaded only here, so that a run that shares no gateway does not pay for it.
  const harness = await import('./gateway.js');
  const gateway = new harness.Gateway(backend);
  gateways.push(gateway);
  return gateway.start(SETTINGS);
}

async function readState(backend: string): Promise<SharedGatewayState> {
  if (!startsByBackend.has(backend)) startsByBackend.set(backend, startGateway(backend));
  const gateway = await startsByBackend.get(backend)!;
  return { url: gateway.url, adminKey: gateway.adminKey, env: gateway.env, output: gateway.readOutput() };
}

const server = createServer((request, response) => {
  response.setHeader('Connection', 'close');
  readState(request.url!.slice(1)).then(
    (state) => response.end(JSON.stringify(state)),
    (error) => response.writeHead(500).end(String(error)),
  );
});

// Ctrl-C ends Jest, which closes the standard input, and the gateways are then stopped below.
process.on('SIGINT', () => undefined);
await once(server.listen(0, '127.0.0.1'), 'listening');
console.log(`http://127.0.0.1:${(server.address() as AddressInfo).port}`);
await text(process.stdin);
server.close();
await Promise.allSettled(startsByBackend.values());
await Promise.all(gateways.map((gateway) => gateway.stop()));
