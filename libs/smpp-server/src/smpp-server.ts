import { createServer, type Server, type Socket } from 'node:net';
import { createServer as createTlsServer } from 'node:tls';
import { Injectable, Logger } from '@nestjs/common';
import { describeError, listenOn, OutageLogger, Settings, StartError } from '#platform';
import { BIND_DEADLINE_MS, ClientSessionManager } from './client-session-manager.js';

/** Listens on `SMPP_PORT`, if that is set, and hands each client's connection to `ClientSessionManager`. */
@Injectable()
export class SmppServer {
  private readonly logger = new Logger(SmppServer.name);
  /** Every open socket, including those that are still in their TLS handshake and have no session yet. */
  private readonly sockets = new Set<Socket>();
  private server?: Server;

  constructor(
    private readonly settings: Settings,
    private readonly sessions: ClientSessionManager,
  ) {}

  async listen(): Promise<void> {
    const { host, smppPort, smppTls } = this.settings;
    if (smppPort === undefined) return;
    const server = this.createServer().on('connection', (socket: Socket) => {
      this.sockets.add(socket.once('close', () => this.sockets.delete(socket)));
    });
    await listenOn(server, host, smppPort, 'SMPP_PORT');
    this.server = server.on(
      'error',
      new OutageLogger(this.logger, 'Accepting an SMPP connection').logFailure,
    );
    this.logger.log(`SMPP is on port ${smppPort}, ${smppTls ? 'with' : 'without'} TLS`);
  }

  async close(): Promise<void> {
    this.server?.close();
    await this.sessions.closeAll();
    for (const socket of this.sockets) socket.destroy();
  }

  private createServer(): Server {
    const { smppTls } = this.settings;
    const accept = (socket: Socket): void => this.sessions.open(socket);
    if (!smppTls) return createServer(accept);
    try {
      const server = createTlsServer({ ...smppTls, handshakeTimeout: BIND_DEADLINE_MS }, accept);
      return server.on('tlsClientError', (_error, socket) => socket.destroy());
    } catch (error) {
      throw new StartError(
        `SMPP_TLS_CERT and SMPP_TLS_KEY are not a certificate and its key: ${describeError(error)}`,
      );
    }
  }
}
