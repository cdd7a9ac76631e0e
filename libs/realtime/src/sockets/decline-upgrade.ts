import type { IncomingMessage, Server } from 'node:http';

/**
 * Makes the HTTP server answer a request as if it had no `Upgrade` header. Once a server has an `upgrade`
 * listener, Node sends every request with that header there and not to the routes. Some clients send it on
 * ordinary calls: Java's HTTP client, for one, offers `h2c`.
 *
 * The request's head is written again without the header, pushed back onto the socket, and the socket is
 * handed to the server as a new connection.
 */
export function declineUpgrade(server: Server, request: IncomingMessage, unread: Buffer): void {
  const { method = '', url = '', httpVersion, headersDistinct, socket } = request;
  const headers = Object.entries(headersDistinct)
    .filter(([name]) => name !== 'upgrade')
    .flatMap(([name, values = []]) => values.map((value) => `${name}: ${value}`));
  const head = [`${method} ${url} HTTP/${httpVersion}`, ...headers, '', ''].join('\r\n');
  socket.unshift(Buffer.concat([Buffer.from(head, 'latin1'), unread]));
  server.emit('connection', socket);
}
