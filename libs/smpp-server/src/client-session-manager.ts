import type { Socket } from 'node:net';
import { Injectable, Logger } from '@nestjs/common';
import { AuthenticationService, RateLimiter } from '#access';
import {
  clientNetwork,
  describeError,
  DomainError,
  isDatabaseUnavailable,
  MINUTE,
  OutageLogger,
  plainAddress,
  SECOND,
} from '#platform';
import { type BindRequest, type IncomingRequest, PduError, type Reply, SmppSession, Status } from '#smpp';
import { type Bind, BindAuthenticator } from './binding/bind-authenticator.js';
import { DeliverSmSender, DELIVERY_WINDOW } from './outbox/deliver-sm-sender.js';
import { bindStatusOf, submitStatusOf } from './statuses.js';
import { QueryCancelHandler } from './submitting/query-cancel-handler.js';
import { SubmitSmHandler } from './submitting/submit-sm-handler.js';

export const BIND_DEADLINE_MS = 10 * SECOND;
const MAX_UNBOUND_PER_NETWORK = 100;
const LINK = { window: DELIVERY_WINDOW, replyTimeoutMs: 10 * SECOND, enquireLinkMs: MINUTE };

interface Session {
  readonly link: SmppSession;
  readonly ip: string;
  /** A socket gets one try at a bind. */
  hasAsked?: true;
  bind?: Bind;
}

/** Takes each socket from its first byte, through its bind, to its close. */
@Injectable()
export class ClientSessionManager {
  private readonly logger = new Logger('SmppServer');
  private readonly outage = new OutageLogger(this.logger, 'Answering an SMPP request');
  private readonly links = new Set<SmppSession>();
  /** By network, oldest first. */
  private readonly unbound = new Map<string, Set<SmppSession>>();

  constructor(
    private readonly authentication: AuthenticationService,
    private readonly rateLimiter: RateLimiter,
    private readonly bindAuthenticator: BindAuthenticator,
    private readonly submitSmHandler: SubmitSmHandler,
    private readonly queryCancelHandler: QueryCancelHandler,
    private readonly deliverSmSender: DeliverSmSender,
  ) {}

  open(socket: Socket): void {
    const link: SmppSession = new SmppSession(socket, {
      ...LINK,
      answer: (request) => this.answer(session, request),
    });
    const session: Session = { link, ip: plainAddress(socket.remoteAddress ?? '') };
    const deadline = setTimeout(() => {
      if (!session.bind) link.destroy('No bind came in time');
    }, BIND_DEADLINE_MS);
    this.links.add(link);
    this.countUnbound(session);
    void link.closed.then(() => {
      clearTimeout(deadline);
      this.links.delete(link);
      this.discountUnbound(session);
    });
  }

  async closeAll(): Promise<void> {
    await Promise.all([...this.links].map((link) => link.unbind('Postern is shutting down')));
    await this.deliverSmSender.settled();
  }

  private async answer(session: Session, request: IncomingRequest): Promise<Reply> {
    try {
      return await ('systemId' in request ? this.bind(session, request) : this.serve(session, request));
    } catch (error) {
      if (error instanceof PduError) return { status: error.status };
      if (error instanceof DomainError)
        return { status: ('systemId' in request ? bindStatusOf : submitStatusOf)(error) };
      if (isDatabaseUnavailable(error)) this.outage.failed(error);
      else this.logger.error(describeError(error, { stack: true }));
      return { status: Status.ESME_RSYSERR };
    }
  }

  private async bind(session: Session, request: BindRequest): Promise<Reply> {
    if (session.hasAsked) return { status: Status.ESME_RALYBND };
    session.hasAsked = true;
    const { link, ip } = session;
    try {
      session.bind = await this.bindAuthenticator.admit(link, ip, request);
    } catch (error) {
      // A status has no room for the reason. The system id is left out, as a secret may have been typed there.
      if (error instanceof DomainError) this.logger.log({ msg: `Refused a bind: ${error.message}`, ip });
      void link.end('The bind was refused');
      throw error;
    }
    this.discountUnbound(session);
    if (request.command !== 'bind_transmitter') this.deliverSmSender.serve(session.bind);
    return { status: Status.ESME_ROK, id: 'postern' };
  }

  private async serve({ bind }: Session, request: Exclude<IncomingRequest, BindRequest>): Promise<Reply> {
    if (request.command === 'deliver_sm') return { status: Status.ESME_RINVCMDID };
    if (!bind?.maySubmit) return { status: Status.ESME_RINVBNDSTS };
    const caller = await this.authentication.recheck(bind.caller);
    await this.rateLimiter.count(caller);
    if ('message' in request)
      return {
        status: Status.ESME_ROK,
        id: await this.submitSmHandler.accept(caller, bind, request.message),
      };
    if ('messageId' in request) return this.queryCancelHandler.answer(caller, request);
    return { status: request.command === 'replace_sm' ? Status.ESME_RREPLACEFAIL : Status.ESME_RINVCMDID };
  }

  /** The oldest makes way, so that idle sockets cannot keep a new one from binding. */
  private countUnbound({ link, ip }: Session): void {
    const network = clientNetwork(ip);
    const links = (this.unbound.get(network) ?? new Set()).add(link);
    this.unbound.set(network, links);
    const [oldest] = links;
    if (!oldest || links.size <= MAX_UNBOUND_PER_NETWORK) return;
    links.delete(oldest);
    oldest.destroy('Too many sockets have not bound');
  }

  private discountUnbound({ link, ip }: Session): void {
    const network = clientNetwork(ip);
    const links = this.unbound.get(network);
    if (links?.delete(link) && links.size === 0) this.unbound.delete(network);
  }
}
