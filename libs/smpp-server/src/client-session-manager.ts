import type { Socket } from 'node:net';
import { Injectable, Logger } from '@nestjs/common';
import { AuthenticationService, RateLimiter } from '#access';
import {
  clientNetwork,
  describeError,
  DomainError,
  isDatabaseUnavailable,
  MINUTE,
  normalizeIpAddress,
  OutageLogger,
  SECOND,
} from '#platform';
import {
  type BindRequest,
  CommandStatus,
  type IncomingRequest,
  PduError,
  type SmppReply,
  SmppSession,
} from '#smpp';
import { BindAuthenticator, type ClientBind } from './binding/bind-authenticator.js';
import { DeliverSmSender, DELIVERY_WINDOW } from './outbox/deliver-sm-sender.js';
import { bindStatusOf, submitStatusOf } from './statuses.js';
import { QueryCancelHandler } from './submitting/query-cancel-handler.js';
import { SubmitSmHandler } from './submitting/submit-sm-handler.js';

/** How long a client may stay connected without a successful bind. */
export const BIND_DEADLINE_MS = 10 * SECOND;
const MAX_UNBOUND_PER_NETWORK = 100;
const SESSION_OPTIONS = { window: DELIVERY_WINDOW, replyTimeoutMs: 10 * SECOND, enquireLinkMs: MINUTE };

interface ClientConnection {
  readonly session: SmppSession;
  readonly ip: string;
  /** A socket gets only one try at a bind. */
  hasTriedToBind?: true;
  bind?: ClientBind;
}

/**
 * Runs each client's connection from its first byte, through its bind (the login), to its close. It plays the part of a
 * controller and an exception filter: it passes each request to its handler, and turns errors into SMPP statuses.
 */
@Injectable()
export class ClientSessionManager {
  private readonly logger = new Logger('SmppServer');
  private readonly outage = new OutageLogger(this.logger, 'Answering an SMPP request');
  private readonly sessions = new Set<SmppSession>();
  /** The sessions that have not bound yet, by the client's network, oldest first. */
  private readonly unboundByNetwork = new Map<string, Set<SmppSession>>();

  constructor(
    private readonly authentication: AuthenticationService,
    private readonly rateLimiter: RateLimiter,
    private readonly bindAuthenticator: BindAuthenticator,
    private readonly submitSmHandler: SubmitSmHandler,
    private readonly queryCancelHandler: QueryCancelHandler,
    private readonly deliverSmSender: DeliverSmSender,
  ) {}

  open(socket: Socket): void {
    const session: SmppSession = new SmppSession(socket, {
      ...SESSION_OPTIONS,
      answer: (request) => this.answer(connection, request),
    });
    const connection: ClientConnection = { session, ip: normalizeIpAddress(socket.remoteAddress ?? '') };
    const deadline = setTimeout(() => {
      if (!connection.bind) session.destroy('No bind came in time');
    }, BIND_DEADLINE_MS);
    this.sessions.add(session);
    this.trackUnbound(connection);
    void session.closed.then(() => {
      clearTimeout(deadline);
      this.sessions.delete(session);
      this.untrackUnbound(connection);
    });
  }

  async closeAll(): Promise<void> {
    await Promise.all([...this.sessions].map((session) => session.unbind('Postern is shutting down')));
    await this.deliverSmSender.waitUntilIdle();
  }

  private async answer(connection: ClientConnection, request: IncomingRequest): Promise<SmppReply> {
    try {
      return await ('systemId' in request
        ? this.answerBind(connection, request)
        : this.answerBoundRequest(connection, request));
    } catch (error) {
      if (error instanceof PduError) return { status: error.status };
      if (error instanceof DomainError)
        return { status: ('systemId' in request ? bindStatusOf : submitStatusOf)(error) };
      if (isDatabaseUnavailable(error)) this.outage.logFailure(error);
      else this.logger.error(describeError(error, { stack: true }));
      return { status: CommandStatus.ESME_RSYSERR };
    }
  }

  private async answerBind(connection: ClientConnection, request: BindRequest): Promise<SmppReply> {
    if (connection.hasTriedToBind) return { status: CommandStatus.ESME_RALYBND };
    connection.hasTriedToBind = true;
    const { session, ip } = connection;
    try {
      connection.bind = await this.bindAuthenticator.admit(session, ip, request);
    } catch (error) {
      // The reason is logged because an SMPP status has no room for it. The system id is left out, as a secret may have
      // been typed there.
      if (error instanceof DomainError) this.logger.log({ msg: `Refused a bind: ${error.message}`, ip });
      void session.end('The bind was refused');
      throw error;
    }
    this.untrackUnbound(connection);
    if (request.command !== 'bind_transmitter') this.deliverSmSender.addBind(connection.bind);
    return { status: CommandStatus.ESME_ROK, id: 'postern' };
  }

  private async answerBoundRequest(
    { bind }: ClientConnection,
    request: Exclude<IncomingRequest, BindRequest>,
  ): Promise<SmppReply> {
    if (request.command === 'deliver_sm') return { status: CommandStatus.ESME_RINVCMDID };
    if (!bind?.maySubmit) return { status: CommandStatus.ESME_RINVBNDSTS };
    const caller = await this.authentication.recheck(bind.caller);
    await this.rateLimiter.countUse(caller);
    if ('message' in request)
      return {
        status: CommandStatus.ESME_ROK,
        id: await this.submitSmHandler.accept(caller, bind, request.message),
      };
    if ('messageId' in request) return this.queryCancelHandler.answer(caller, request);
    return {
      status:
        request.command === 'replace_sm' ? CommandStatus.ESME_RREPLACEFAIL : CommandStatus.ESME_RINVCMDID,
    };
  }

  /**
   * Counts a new socket against its network's limit. Over the limit the oldest one is closed, so that idle sockets
   * cannot keep a new one from binding.
   */
  private trackUnbound({ session, ip }: ClientConnection): void {
    const network = clientNetwork(ip);
    const unbound = (this.unboundByNetwork.get(network) ?? new Set()).add(session);
    this.unboundByNetwork.set(network, unbound);
    const [oldest] = unbound;
    if (!oldest || unbound.size <= MAX_UNBOUND_PER_NETWORK) return;
    unbound.delete(oldest);
    oldest.destroy('Too many sockets have not bound');
  }

  private untrackUnbound({ session, ip }: ClientConnection): void {
    const network = clientNetwork(ip);
    const unbound = this.unboundByNetwork.get(network);
    if (unbound?.delete(session) && unbound.size === 0) this.unboundByNetwork.delete(network);
  }
}
