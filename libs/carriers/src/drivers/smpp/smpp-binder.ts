import { once } from 'node:events';
import { connect, isIP, type Socket } from 'node:net';
import { connect as connectTls } from 'node:tls';
import { Injectable } from '@nestjs/common';
import { EgressGuard, SECOND } from '#platform';
import { type BindRequest, CommandStatus, SmppSession, statusName } from '#smpp';
import { DeliverSmHandler } from './deliver-sm-handler.js';
import type { SmppCarrier, SmppConfig } from './smpp-config.js';

export const BIND_TIMEOUT_MS = 10 * SECOND;

export class BindRefusedError extends Error {
  constructor(readonly status: number) {
    super(`The carrier refused the bind (${statusName(status)})`);
  }
}

/**
 * Makes one bind: it connects to the carrier, through the egress guard, and logs in. Whatever the carrier then sends on
 * the session goes to `DeliverSmHandler`.
 */
@Injectable()
export class SmppBinder {
  constructor(
    private readonly egress: EgressGuard,
    private readonly deliverSmHandler: DeliverSmHandler,
  ) {}

  async bind(
    carrier: SmppCarrier,
    command: BindRequest['command'],
    cancel: AbortSignal,
  ): Promise<SmppSession> {
    cancel.throwIfAborted();
    const { config } = carrier;
    const { host, port, systemId, password, systemType } = config;
    const socket = this.connect(config);
    const abortBind = (): void =>
      void socket.destroy(new Error(`${host}:${port} did not answer the bind in time`));
    const timer = setTimeout(abortBind, BIND_TIMEOUT_MS);
    cancel.addEventListener('abort', abortBind);
    try {
      await once(socket, config.tls ? 'secureConnect' : 'connect');
      const session = new SmppSession(socket, {
        window: config.window,
        replyTimeoutMs: config.replyTimeoutSeconds * SECOND,
        enquireLinkMs: config.enquireLinkSeconds * SECOND,
        answer: (request) => this.deliverSmHandler.answer(carrier, request),
      });
      const { status } = await session.request({ command, systemId, password, systemType });
      if (status !== CommandStatus.ESME_ROK) throw new BindRefusedError(status);
      return session;
    } catch (error) {
      socket.destroy();
      throw error;
    } finally {
      clearTimeout(timer);
      cancel.removeEventListener('abort', abortBind);
    }
  }

  private connect({ host, port, tls, tlsCa }: SmppConfig): Socket {
    this.egress.assertIpAllowed(host);
    const address = { host, port, lookup: this.egress.lookup };
    if (!tls) return connect(address);
    return connectTls({ ...address, ca: tlsCa ?? undefined, servername: isIP(host) ? undefined : host });
  }
}
