import { once } from 'node:events';
import { connect, isIP, type Socket } from 'node:net';
import { connect as connectTls } from 'node:tls';
import { Injectable } from '@nestjs/common';
import { EgressGuard, SECOND } from '#platform';
import { type BindRequest, CommandStatus, SmppSession, statusName } from '#smpp';
import { DeliverSmHandler } from './deliver-sm-handler.js';
import type { SmppCarrier, SmppConfig } from './smpp-config.js';
import type { SmppHost } from './smpp-hosts.js';

export const BIND_TIMEOUT_MS = 10 * SECOND;
/** With another host to try, one that does not even accept the connection is given up on sooner. */
const CONNECT_TIMEOUT_WITH_BACKUP_MS = 4 * SECOND;
const WRONG_CREDENTIALS: readonly number[] = [CommandStatus.ESME_RINVPASWD, CommandStatus.ESME_RINVSYSID];

class BindRefusedError extends Error {
  constructor(readonly status: number) {
    super(`The carrier refused the bind (${statusName(status)})`);
  }
}

export function isWrongLogin(error: unknown): boolean {
  return error instanceof BindRefusedError && WRONG_CREDENTIALS.includes(error.status);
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
    { host, port }: SmppHost,
    command: BindRequest['command'],
    cancel: AbortSignal,
  ): Promise<SmppSession> {
    cancel.throwIfAborted();
    const { config } = carrier;
    const { systemId, password, systemType } = config;
    const socket = this.connect({ host, port }, config);
    const abortBind = (): void =>
      void socket.destroy(new Error(`${host}:${port} did not answer the bind in time`));
    const timer = setTimeout(abortBind, BIND_TIMEOUT_MS);
    if (config.backupHosts?.length) socket.setTimeout(CONNECT_TIMEOUT_WITH_BACKUP_MS, abortBind);
    cancel.addEventListener('abort', abortBind);
    try {
      await once(socket, config.tls ? 'secureConnect' : 'connect');
      socket.setTimeout(0);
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

  private connect({ host, port }: SmppHost, { tls, tlsCa, tlsCert, tlsKey }: SmppConfig): Socket {
    this.egress.assertIpAllowed(host);
    const address = { host, port, lookup: this.egress.lookup };
    if (!tls) return connect(address);
    return connectTls({
      ...address,
      ca: tlsCa ?? undefined,
      cert: tlsCert ?? undefined,
      key: tlsKey ?? undefined,
      servername: isIP(host) ? undefined : host,
    });
  }
}
