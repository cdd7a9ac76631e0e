import type { Server as NetServer } from 'node:net';
import { describeError } from '../errors/describe-error.js';
import { StartError } from '../errors/start-error.js';

/** Makes the server listen. If it cannot, this throws a `StartError` that names the setting to change. */
export function listenOn(server: NetServer, host: string, port: number, setting: string): Promise<void> {
  return new Promise((resolve, reject) => {
    const refuse = (error: NodeJS.ErrnoException): void => {
      const cause = error.code === 'EADDRINUSE' ? 'the port is already in use' : describeError(error);
      reject(new StartError(`Cannot listen on ${host}:${port} (HOST, ${setting}): ${cause}`));
    };
    server.once('error', refuse).listen({ host, port, backlog: 4096 }, () => {
      server.off('error', refuse);
      resolve();
    });
  });
}
