import { once } from 'node:events';
import { type AddressInfo, createServer } from 'node:net';

/** Returns the preferred loopback port if it is free, and otherwise any free port. */
export async function findFreePort(preferred: number): Promise<number> {
  const probe = createServer();
  try {
    await once(probe.listen(preferred, '127.0.0.1'), 'listening');
  } catch (error) {
    if (preferred === 0) throw error;
    return findFreePort(0);
  }
  const { port } = probe.address() as AddressInfo;
  await once(probe.close(), 'close');
  return port;
}
