import type { IncomingMessage, Server } from 'node:http';
import { Injectable } from '@nestjs/common';
import { HttpAdapterHost } from '@nestjs/core';
import type { Express, Request } from 'express';
import { WebSocketServer } from 'ws';
import { Settings } from '#platform';
import { ClientSocket, CLOSE_CODES } from './client-socket.js';
import { declineUpgrade } from './decline-upgrade.js';
import { SocketSessionService } from './socket-session.service.js';

const MAX_SOCKETS = 5000;
const MAX_FRAME_BYTES = 4096;

/** Accepts WebSocket upgrades at `/ws` on the HTTP port, and hands each new socket to `SocketSessionService`. */
@Injectable()
export class WebSocketListener {
  private readonly openSockets = new Set<ClientSocket>();
  private readonly server = new WebSocketServer({
    noServer: true,
    maxPayload: MAX_FRAME_BYTES,
    verifyClient: (_client, done): void => done(this.server.clients.size < MAX_SOCKETS, 503),
  });

  constructor(
    private readonly adapterHost: HttpAdapterHost,
    private readonly settings: Settings,
    private readonly sessions: SocketSessionService,
  ) {}

  listen(http: Server): void {
    const express = this.adapterHost.httpAdapter.getInstance<Express>();
    http.on('upgrade', (incoming: IncomingMessage, _socket, unread: Buffer) => {
      // Express never sees an upgrade. Its prototype gives the request a parsed `query`, and an `ip` that
      // follows TRUST_PROXY.
      const request = Object.setPrototypeOf(incoming, express.request) as Request;
      if (this.shouldAccept(request)) this.accept(request, unread);
      else declineUpgrade(http, request, unread);
    });
  }

  close(): Promise<void> {
    for (const socket of this.openSockets) socket.close(CLOSE_CODES.goingAway, 'Shutting down');
    return new Promise((resolve) => this.server.close(() => resolve()));
  }

  /**
   * In production, an upgrade that reached the proxy without TLS is left to the HTTP server, which refuses
   * it.
   */
  private shouldAccept({ url, headers }: Request): boolean {
    const isPlain = /^\s*(http|ws)\s*(,|$)/i.test(String(headers['x-forwarded-proto']));
    return /^\/ws\/?(\?|$)/.test(url) && !(isPlain && this.settings.production);
  }

  private accept(request: Request, unread: Buffer): void {
    this.server.handleUpgrade(request, request.socket, unread, (ws) => {
      const socket = new ClientSocket(ws);
      this.openSockets.add(socket);
      socket.onEnd(() => this.openSockets.delete(socket));
      void this.sessions.serve(socket, request);
    });
  }
}
