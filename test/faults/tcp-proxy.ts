import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

/**
 * A TCP proxy that stands in front of a server, as a load balancer does. Changing `target` plays a failover, which only
 * new connections follow.
 */
export class TcpProxy {
  url = '';
  /** How many of the next connections to close at once, as a server that is down would. */
  refusalsLeft = 0;
  private readonly pairs = new Set<[Socket, Socket]>();
  private readonly server = createServer((client) => {
    if (this.refusalsLeft > 0) {
      this.refusalsLeft--;
      return void client.destroy();
    }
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

  /** Plays a dead network path: the open connections stay open, but nothing more passes either way. */
  silence() {
    for (const socket of [...this.pairs].flat()) socket.unpipe().pause();
  }

  dropConnections() {
    for (const socket of [...this.pairs].flat()) socket.destroy();
  }

  async stop() {
    this.dropConnections();
    await once(this.server.close(), 'close');
  }
}
