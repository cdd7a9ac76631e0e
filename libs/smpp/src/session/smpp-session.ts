import type { Socket } from 'node:net';
import { decodeReply, decodeRequest } from '../codec/decode.js';
import { encodeReply } from '../codec/encode.js';
import { PduFrameReader } from '../codec/pdu-frame-reader.js';
import {
  COMMAND_IDS,
  type IncomingRequest,
  type OutgoingRequest,
  type PduFrame,
  REPLY_FLAG,
  type SmppReply,
} from '../codec/pdu.js';
import { CommandStatus, PduError } from '../codec/status.js';
import { RequestWindow } from './request-window.js';
import { SmppSessionError } from './smpp-session-error.js';

export interface SmppSessionOptions {
  /** How many of our requests may be unanswered at once. */
  window: number;
  /** How long a reply may take, and how long a PDU may take to arrive once it has begun. */
  replyTimeoutMs: number;
  /** How often to send enquire_link. A peer that stays silent for this long plus the reply timeout is gone. */
  enquireLinkMs: number;
  /** Answers a request from the peer. If it throws, the reply has the `PduError`'s status, or else ESME_RSYSERR. */
  answer: (request: IncomingRequest) => SmppReply | Promise<SmppReply>;
}

/** The session stops reading from the socket at either of these two limits. */
const MAX_REQUESTS_IN_PROGRESS = 1000;
const MAX_UNSENT_BYTES = 1024 * 1024;
/** How long a closing session waits for its owner to answer the requests in progress. */
const CLOSE_TIMEOUT_MS = 5000;
/** How long a closing session then waits for the peer to hang up. */
const CLOSE_GRACE_MS = 500;
/** The command ids of outbind and alert_notification, which the specification gives no reply. */
const COMMANDS_WITHOUT_REPLY = [0x0b, 0x102];
const GENERIC_NACK = 0;
const OK: SmppReply = { status: CommandStatus.ESME_ROK };

/**
 * One SMPP connection, for either end: the ESME (client) or the SMSC (server). The session cuts the stream into PDUs
 * and keeps the window of unanswered requests. It answers enquire_link (the keep-alive), unbind and unreadable PDUs
 * itself. Every other request goes to its owner's `answer` function, whose result becomes the reply.
 *
 * Its cost and memory are bounded. PDUs written in one turn of the event loop share one system call, and one timer
 * serves every deadline. When the owner or the peer falls behind, the session stops reading, so the backlog stays with
 * the peer. Nothing that a peer sends makes it throw: `closed` resolves with the reason instead.
 */
export class SmppSession {
  /** Resolves, with the reason, once the socket has closed. */
  readonly closed: Promise<string>;

  private readonly ending = new AbortController();
  private readonly frames = new PduFrameReader();
  private readonly window: RequestWindow;
  private outgoing: Buffer[] = [];
  /** How many of the peer's requests the owner has yet to answer. */
  private requestsInProgress = 0;
  private lastReceivedAt = performance.now();
  private lastEnquireLinkAt = this.lastReceivedAt;
  /** When the first bytes came of a PDU that has not fully arrived. */
  private partialPduSince?: number;
  private closeReason?: string;
  /** What a closing session does last, such as sending unbind. It waits for the requests in progress. */
  private closingStep?: () => void;

  constructor(
    private readonly socket: Socket,
    private readonly options: SmppSessionOptions,
  ) {
    this.window = new RequestWindow(options.window, (pdu) => this.write(pdu));
    const checkEveryMs = Math.min(1000, options.replyTimeoutMs / 4, options.enquireLinkMs / 4);
    const deadlineTimer = setInterval(() => this.checkDeadlines(), checkEveryMs).unref();
    socket.setNoDelay(true);
    socket.on('data', (chunk: Buffer) => {
      if (socket.writableEnded) return;
      this.frames.push(chunk);
      this.readFrames();
    });
    socket.on('drain', () => this.readFrames());
    socket.on('error', (error) => this.destroy(error.message));
    this.closed = new Promise((resolve) => {
      socket.once('close', () => {
        clearInterval(deadlineTimer);
        const reason = this.stopRequests('The peer closed the connection');
        this.window.rejectUnanswered(reason);
        resolve(reason);
      });
    });
  }

  get isOpen(): boolean {
    return this.closeReason === undefined;
  }

  /** Aborts as soon as the session takes no more requests, which may be a moment before its socket has closed. */
  get ended(): AbortSignal {
    return this.ending.signal;
  }

  /**
   * Sends a request and resolves with the reply, whatever its status. Rejects with `SmppSessionError` if none comes.
   */
  request(request: Exclude<OutgoingRequest, { command: 'unbind' }>): Promise<SmppReply> {
    if (this.closeReason !== undefined) return Promise.reject(new SmppSessionError(this.closeReason, false));
    return this.window.request(request);
  }

  /** Answers the peer's requests in progress, sends unbind, and closes on its reply or half a second later. */
  unbind(reason: string): Promise<string> {
    return this.beginClose(reason, () => this.window.writeNow({ command: 'unbind' }));
  }

  /** Stops taking requests, and unbinds once those that we have sent are answered, so that no outcome is unknown. */
  async drainAndUnbind(reason: string): Promise<void> {
    if (!this.isOpen) return;
    this.stopRequests(reason);
    await this.window.whenEmpty();
    await this.unbind(reason);
  }

  /** Answers the peer's requests in progress, then closes the socket without an unbind. */
  end(reason: string): Promise<string> {
    return this.beginClose(reason, () => this.hangUp());
  }

  destroy(reason: string): void {
    this.stopRequests(reason);
    this.socket.destroy();
  }

  private readFrames(): void {
    try {
      while (this.socket.writable) {
        if (
          this.requestsInProgress >= MAX_REQUESTS_IN_PROGRESS ||
          this.socket.writableLength > MAX_UNSENT_BYTES
        ) {
          this.socket.pause();
          return;
        }
        const frame = this.frames.next();
        if (!frame) break;
        this.partialPduSince = undefined;
        this.lastReceivedAt = performance.now();
        if (frame.commandId >= REPLY_FLAG) this.handleReply(frame);
        else this.handleRequest(frame);
      }
      if (this.frames.holdsBytes) this.partialPduSince ??= performance.now();
      this.socket.resume();
    } catch (error) {
      // After an impossible length there is no telling where the next PDU starts, so the session has to close.
      this.write(encodeReply(GENERIC_NACK, toErrorReply(error), 0));
      void this.end('The peer sent something that is not SMPP');
      this.hangUp();
    }
  }

  private handleReply(frame: PduFrame): void {
    if (frame.commandId === REPLY_FLAG + COMMAND_IDS.unbind && !this.isOpen) this.hangUp();
    else if (
      frame.commandId === REPLY_FLAG + COMMAND_IDS.enquire_link &&
      frame.status === CommandStatus.ESME_RINVBNDSTS
    ) {
      this.window.matchReply(frame, decodeReply(frame));
      void this.drainAndUnbind('The peer says that the link is not bound');
    } else this.window.matchReply(frame, decodeReply(frame));
  }

  private handleRequest(frame: PduFrame): void {
    if (COMMANDS_WITHOUT_REPLY.includes(frame.commandId)) return;
    try {
      const request = decodeRequest(frame);
      if (!request)
        this.write(encodeReply(GENERIC_NACK, { status: CommandStatus.ESME_RINVCMDID }, frame.sequence));
      else if (request.command === 'enquire_link') this.reply(frame, OK);
      else if (request.command === 'unbind') this.handleUnbind(frame);
      else if (this.isOpen) void this.answerRequest(frame, request);
      else this.reply(frame, { status: CommandStatus.ESME_RINVBNDSTS });
    } catch (error) {
      this.reply(frame, toErrorReply(error));
    }
  }

  private handleUnbind(frame: PduFrame): void {
    void this.beginClose('The peer unbound', () => {
      this.reply(frame, OK);
      this.hangUp();
    });
  }

  private async answerRequest(frame: PduFrame, request: IncomingRequest): Promise<void> {
    this.requestsInProgress++;
    try {
      this.reply(frame, await this.options.answer(request));
    } catch (error) {
      this.reply(frame, toErrorReply(error));
    }
    this.requestsInProgress--;
    this.finishCloseIfIdle();
    if (this.socket.isPaused()) this.readFrames();
  }

  private reply({ commandId, sequence }: PduFrame, reply: SmppReply): void {
    this.write(encodeReply(commandId, reply, sequence));
  }

  private write(pdu: Buffer): void {
    if (this.outgoing.push(pdu) === 1) process.nextTick(() => this.flush());
  }

  private flush(): void {
    if (this.outgoing.length > 0 && this.socket.writable) this.socket.write(Buffer.concat(this.outgoing));
    this.outgoing = [];
  }

  private checkDeadlines(): void {
    const now = performance.now();
    const { replyTimeoutMs, enquireLinkMs } = this.options;
    if (now - this.lastReceivedAt > enquireLinkMs + replyTimeoutMs) {
      this.destroy('The peer stopped answering');
    } else if (now - (this.partialPduSince ?? now) > replyTimeoutMs) {
      this.destroy('The peer left a PDU unfinished');
    } else if (this.isOpen && now - this.lastEnquireLinkAt >= enquireLinkMs) {
      this.lastEnquireLinkAt = now;
      this.window.writeNow({ command: 'enquire_link' });
    }
    this.window.rejectWrittenBefore(now - replyTimeoutMs);
  }

  /** Refuses all further requests. Returns the first reason that was given, which is the one that is reported. */
  private stopRequests(reason: string): string {
    this.closeReason ??= reason;
    this.window.rejectWaiting(this.closeReason);
    this.ending.abort();
    return this.closeReason;
  }

  private beginClose(reason: string, closingStep: () => void): Promise<string> {
    setTimeout(() => this.socket.destroy(), CLOSE_TIMEOUT_MS).unref();
    this.stopRequests(reason);
    this.closingStep = closingStep;
    this.finishCloseIfIdle();
    return this.closed;
  }

  private finishCloseIfIdle(): void {
    if (this.requestsInProgress > 0 || !this.closingStep) return;
    this.closingStep();
    this.closingStep = undefined;
    setTimeout(() => this.socket.destroy(), CLOSE_GRACE_MS).unref();
  }

  private hangUp(): void {
    this.flush();
    this.socket.end().resume();
  }
}

function toErrorReply(error: unknown): SmppReply {
  return { status: error instanceof PduError ? error.status : CommandStatus.ESME_RSYSERR };
}
