/**
 * A minimal HTTP/1.1 client and server on bare sockets. The benchmark shares its cores with the gateway, so sending the
 * load and receiving the webhooks must cost little.
 */
import { once } from 'node:events';
import { type AddressInfo, connect, createServer, type Socket } from 'node:net';

/**
 * Calls `handle` for each whole request or reply. Postern and Kannel give every body a Content-Length, so no other
 * framing is read.
 */
function onEachMessage(socket: Socket, handle: (head: string) => void) {
  let buffered = '';
  socket.setNoDelay().setEncoding('latin1');
  socket.on('data', (chunk) => {
    buffered += chunk;
    for (let end = buffered.indexOf('\r\n\r\n'); end >= 0; end = buffered.indexOf('\r\n\r\n')) {
      const head = buffered.slice(0, end);
      const total = end + 4 + Number(/^content-length: *(\d+)/im.exec(head)?.[1] ?? 0);
      if (buffered.length < total) return;
      buffered = buffered.slice(total);
      handle(head);
    }
  });
}

export function formatPost(path: string, token: string, body: object) {
  const json = JSON.stringify(body);
  const headers = `Host: 127.0.0.1\r\nAuthorization: Bearer ${token}\r\nContent-Type: application/json`;
  return `POST ${path} HTTP/1.1\r\n${headers}\r\nContent-Length: ${Buffer.byteLength(json)}\r\n\r\n${json}`;
}

/**
 * Sends `count` requests over 64 connections, and returns how many went in a second. Any reply but 201 or 202 ends
 * the benchmark.
 */
export async function sendRequests(port: number, count: number, request: (index: number) => string) {
  const startedAt = performance.now();
  let sent = 0;
  const connection = () =>
    new Promise<void>((resolve, reject) => {
      const socket = connect(port, '127.0.0.1').on('error', reject);
      socket.on('close', () => reject(new Error('The server closed a connection')));
      const next = () => (sent < count ? socket.write(request(sent++)) : (resolve(), socket.destroy()));
      onEachMessage(socket, (head) => (/^HTTP\/1.1 20[12]/.test(head) ? next() : reject(new Error(head))));
      next();
    });
  await Promise.all(Array.from({ length: 64 }, connection));
  return count / ((performance.now() - startedAt) / 1000);
}

/** Sends single requests whenever it is told to, each on a connection that is idle. Any reply but 202 ends the benchmark. */
export class RequestPool {
  private readonly sockets: Socket[] = [];
  private readonly idle: Socket[] = [];

  constructor(private readonly port: number) {}

  send(request: string) {
    (this.idle.shift() ?? this.open()).write(request);
  }

  stop() {
    for (const socket of this.sockets) socket.destroy();
  }

  private open() {
    const socket = connect(this.port, '127.0.0.1').on('error', () => undefined);
    this.sockets.push(socket);
    onEachMessage(socket, (head) => {
      if (!head.startsWith('HTTP/1.1 202')) throw new Error(head);
      this.idle.push(socket);
    });
    return socket;
  }
}

/** A webhook receiver that answers 200 to every request, and only counts them. */
export class WebhookSink {
  count = 0;
  port = 0;
  private onCount?: () => void;
  private readonly sockets = new Set<Socket>();
  private readonly server = createServer((socket) => {
    this.sockets.add(socket.on('error', () => undefined).on('close', () => this.sockets.delete(socket)));
    onEachMessage(socket, () => {
      socket.write('HTTP/1.1 200 OK\r\nContent-Length: 0\r\n\r\n');
      this.count++;
      this.onCount?.();
    });
  });

  get url() {
    return `http://127.0.0.1:${this.port}/`;
  }

  async start() {
    await once(this.server.listen({ port: 0, host: '127.0.0.1', backlog: 4096 }), 'listening');
    this.port = (this.server.address() as AddressInfo).port;
    return this;
  }

  /** Runs the work, waits until `count` more webhooks have arrived, and returns how many arrived in a second. */
  async measureRate(count: number, work: () => Promise<unknown>) {
    const [startedAt, goal] = [performance.now(), this.count + count];
    const done = new Promise<void>((resolve, reject) => {
      const stalled = setTimeout(
        () => reject(new Error(`${goal - this.count} callbacks never came`)),
        60_000,
      );
      this.onCount = () => (this.count >= goal ? (clearTimeout(stalled), resolve()) : stalled.refresh());
    });
    await Promise.all([work(), done]);
    return count / ((performance.now() - startedAt) / 1000);
  }

  async stop() {
    for (const socket of this.sockets) socket.destroy();
    await once(this.server.close(), 'close');
  }
}
