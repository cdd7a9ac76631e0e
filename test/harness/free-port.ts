import { randomInt } from 'node:crypto';
import { createServer } from 'node:net';

/**
 * Finds a free loopback port for a process that has yet to start. The port is below the range that the system gives to
 * outgoing connections, so that none of those takes it meanwhile. It is above 10080, the highest of the ports that
 * `fetch` and browsers refuse to connect to.
 */
export async function freePort(): Promise<number> {
  const port = randomInt(10_081, 32_000);
  const isFree = await new Promise((resolve) => {
    const server = createServer().once('error', () => resolve(false));
    server.listen(port, '127.0.0.1', () => server.close(() => resolve(true)));
  });
  return isFree ? port : freePort();
}
