import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

/** Stands before a server as a load balancer does. Only new connections follow a change of `target`. */
export class TcpProxy {
  url = '';
  private readonly pairs = new Set<[Socket, Socket]>();
  private readonly server = createServer((client) => {
    const upstream = connect(Number(new URL(this.target).port), '127.0.0.1');
    const pair: [Socket, Socket] = [client, upstream];
    this.pairs.add(pair);
    for (const socket of pair)
      socket.on('error', () => undefined).on('close', () => pair.forEach((each) => each.destroy()));
    client.pipe(upstream).pipe(client);
  });

  constructor(public target: string) {}

  async start() {
    await once(this.server.listen(0, '127.0.0.1'), 'listening');
    this.url = Object.assign(new URL(this.target), {
      port: (this.server.address() as AddressInfo).port,
    }).href;
    return this;
  }

  /** The open connections stay open, and nothing more passes either way. */
  silence() {
    for (const socket of [...this.pairs].flat()) socket.unpipe().pause();
  }

  async stop() {
    for (const socket of [...this.pairs].flat()) socket.destroy();
    await once(this.server.close(), 'close');
  }
}
