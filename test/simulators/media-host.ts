import { once } from 'node:events';
import { createServer, type IncomingHttpHeaders, type ServerResponse } from 'node:http';
import type { AddressInfo } from 'node:net';
import { crc32, deflateSync } from 'node:zlib';

/** Returns a valid PNG of a colour gradient. */
export function makePng(width = 8, height = 8) {
  const chunk = (type: string, data: Buffer) => {
    const bytes = Buffer.concat([Buffer.alloc(4), Buffer.from(type), data, Buffer.alloc(4)]);
    bytes.writeUInt32BE(data.length);
    bytes.writeUInt32BE(crc32(bytes.subarray(4, -4)), bytes.length - 4);
    return bytes;
  };
  const header = Buffer.from([0, 0, width >> 8, width & 255, 0, 0, height >> 8, height & 255, 8, 2, 0, 0, 0]);
  const row = (y: number) => [
    0,
    ...Array.from({ length: width }, (_, x) => [(x * 255) / width, (y * 255) / height, 200]).flat(),
  ];
  const pixels = Buffer.from(Array.from({ length: height }, (_, y) => row(y)).flat());
  const signature = Buffer.from('89504e470d0a1a0a', 'hex');
  return Buffer.concat([
    signature,
    chunk('IHDR', header),
    chunk('IDAT', deflateSync(pixels)),
    chunk('IEND', Buffer.alloc(0)),
  ]);
}

export const PNG = makePng();

/** `tries` counts the requests for this URL, from 1. */
type Responder = (response: ServerResponse, tries: number) => unknown;

/** A web server on loopback that holds the files of MMS, as a sender's or a carrier's does. */
export class MediaHost {
  url = '';
  readonly requests: { method: string; path: string; headers: IncomingHttpHeaders }[] = [];
  private readonly responders = new Map<string, Responder>();

  private readonly server = createServer(({ method = '', url: path = '', headers }, response) => {
    this.requests.push({ method, path, headers });
    const respond = this.responders.get(path);
    if (respond) respond(response, this.requestsFor(this.url + path).length);
    else response.writeHead(404).end();
  });

  async start(address = '127.0.0.1') {
    await once(this.server.listen(0, address), 'listening');
    this.url = `http://${address.includes(':') ? `[${address}]` : address}:${(this.server.address() as AddressInfo).port}`;
    return this;
  }

  /** Returns a new URL that serves the file. */
  serve(bytes: Buffer | string = PNG, contentType = 'image/png') {
    return this.respondWith((response) => sendFile(response, bytes, contentType));
  }

  /** Returns a new URL that answers in any way, such as late, in part or with a redirect. */
  respondWith(respond: Responder) {
    const path = `/files/${this.responders.size}`;
    this.responders.set(path, respond);
    return this.url + path;
  }

  requestsFor(url: string) {
    return this.requests.filter(({ path }) => this.url + path === url);
  }

  async stop() {
    this.server.close().closeAllConnections();
    await once(this.server, 'close');
  }
}

export function sendFile(response: ServerResponse, bytes: Buffer | string = PNG, contentType = 'image/png') {
  response
    .writeHead(200, { 'content-type': contentType, 'content-length': Buffer.byteLength(bytes) })
    .end(bytes);
}
