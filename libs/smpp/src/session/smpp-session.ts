/**
 * One SMPP connection, from either end. The link frames the stream, keeps the window, answers enquire_link,
 * unbind and whatever it cannot read, and hands binds and messages to its owner, whose answer becomes the reply.
 *
 * It stays cheap and bounded. PDUs written in one turn of the event loop share one system call, and one timer
 * serves every deadline. When the owner or the peer falls behind, the link stops reading, so the backlog stays
 * with the peer. Nothing a peer sends makes it throw: `closed` resolves with the reason.
 */
import type { Socket } from 'node:net';
import { decodeReply, decodeRequest } from '../codec/decode.js';
import { encodeReply } from '../codec/encode.js';
import { PduFrameReader } from '../codec/pdu-frame-reader.js';
import {
  COMMAND_IDS,
  type Frame,
  type OwnerRequest,
  type Reply,
  REPLY_FLAG,
  type Request,
} from '../codec/pdu.js';
import { PduError, Status } from '../codec/status.js';
import { RequestWindow } from './request-window.js';
import { SmppSessionError } from './smpp-session-error.js';

export interface SmppSessionOptions {
  /** How many of our requests may be unanswered at once. */
  window: number;
  /** How long a reply may take, and how long a PDU may take to arrive once it has begun. */
  replyTimeoutMs: number;
  /** How often to send enquire_link. A peer that stays silent for this long plus the reply timeout is gone. */
  enquireLinkMs: number;
  /** A PduError that it throws becomes a reply with that status; any other error, ESME_RSYSERR. */
  answer: (request: OwnerRequest) => Reply | Promise<Reply>;
}

const MAX_REQUESTS_IN_HAND = 1000;
const MAX_UNSENT_BYTES = 1024 * 1024;
/** How long a closing link waits for its owner's last answers, and then for the peer to hang up. */
const LAST_ANSWERS_MS = 5000;
const CLOSE_GRACE_MS = 500;
/** outbind and alert_notification. */
const WITHOUT_REPLY = [0x0b, 0x102];
const GENERIC_NACK = 0;
const OK: Reply = { status: Status.ESME_ROK };

export class SmppSession {
  /** Resolves, with the reason, once the socket has closed. */
  readonly closed: Promise<string>;

  private readonly ending = new AbortController();
  private readonly frames = new PduFrameReader();
  private readonly window: RequestWindow;
  private outgoing: Buffer[] = [];
  private requestsInHand = 0;
  private heardAt = performance.now();
  private enquiredAt = this.heardAt;
  private pduBegunAt?: number;
  private closeReason?: string;
  /** The last words of a link that is closing, held back until the requests in hand are answered. */
  private farewell?: () => void;

  constructor(
    private readonly socket: Socket,
    private readonly options: SmppSessionOptions,
  ) {
    this.window = new RequestWindow(options.window, (pdu) => this.write(pdu));
    const tick = Math.min(1000, options.replyTimeoutMs / 4, options.enquireLinkMs / 4);
    const clock = setInterval(() => this.checkDeadlines(), tick).unref();
    socket.setNoDelay(true);
    socket.on('data', (chunk: Buffer) => {
      if (socket.writableEnded) return;
      this.frames.push(chunk);
      this.read();
    });
    socket.on('drain', () => this.read());
    socket.on('error', (error) => this.destroy(error.message));
    this.closed = new Promise((resolve) => {
      socket.once('close', () => {
        clearInterval(clock);
        const reason = this.stopRequests('The peer closed the connection');
        this.window.dropUnanswered(reason);
        resolve(reason);
      });
    });
  }

  get isOpen(): boolean {
    return this.closeReason === undefined;
  }

  /** Aborts as soon as the link takes no more requests, which may be a moment before it has closed. */
  get ended(): AbortSignal {
    return this.ending.signal;
  }

  /** Resolves with the reply, whatever its status. Rejects with a LinkError if there is none. */
  request(request: Exclude<Request, { command: 'unbind' }>): Promise<Reply> {
    if (this.closeReason !== undefined) return Promise.reject(new SmppSessionError(this.closeReason, false));
    return this.window.request(request);
  }

  /** Answers the requests in hand, sends unbind, and closes on its reply or half a second later. */
  unbind(reason: string): Promise<string> {
    return this.leave(reason, () => this.window.notify({ command: 'unbind' }));
  }

  /** Takes no more requests, and unbinds once those already written are answered, so that no outcome is left unknown. */
  async retire(reason: string): Promise<void> {
    if (!this.isOpen) return;
    this.stopRequests(reason);
    await this.window.emptied();
    await this.unbind(reason);
  }

  /** Answers the requests in hand, then closes. */
  end(reason: string): Promise<string> {
    return this.leave(reason, () => this.hangUp());
  }

  destroy(reason: string): void {
    this.stopRequests(reason);
    this.socket.destroy();
  }

  private read(): void {
    try {
      while (this.socket.writable) {
        if (this.requestsInHand >= MAX_REQUESTS_IN_HAND || this.socket.writableLength > MAX_UNSENT_BYTES) {
          this.socket.pause();
          return;
        }
        const frame = this.frames.next();
        if (!frame) break;
        this.pduBegunAt = undefined;
        this.heardAt = performance.now();
        if (frame.commandId >= REPLY_FLAG) this.takeReply(frame);
        else this.takeRequest(frame);
      }
      if (this.frames.holdsBytes) this.pduBegunAt ??= performance.now();
      this.socket.resume();
    } catch (error) {
      // After a false length there is no telling where the next PDU starts.
      this.write(encodeReply(GENERIC_NACK, refusal(error), 0));
      void this.end('The peer sent something that is not SMPP');
      this.hangUp();
    }
  }

  private takeReply(frame: Frame): void {
    if (frame.commandId === REPLY_FLAG + COMMAND_IDS.unbind && !this.isOpen) this.hangUp();
    else if (
      frame.commandId === REPLY_FLAG + COMMAND_IDS.enquire_link &&
      frame.status === Status.ESME_RINVBNDSTS
    ) {
      this.window.settle(frame, decodeReply(frame));
      void this.retire('The peer says that the link is not bound');
    } else this.window.settle(frame, decodeReply(frame));
  }

  private takeRequest(frame: Frame): void {
    if (WITHOUT_REPLY.includes(frame.commandId)) return;
    try {
      const request = decodeRequest(frame);
      if (!request) this.write(encodeReply(GENERIC_NACK, { status: Status.ESME_RINVCMDID }, frame.sequence));
      else if (request.command === 'enquire_link') this.reply(frame, OK);
      else if (request.command === 'unbind') this.takeUnbind(frame);
      else if (this.isOpen) void this.answer(frame, request);
      else this.reply(frame, { status: Status.ESME_RINVBNDSTS });
    } catch (error) {
      this.reply(frame, refusal(error));
    }
  }

  private takeUnbind(frame: Frame): void {
    void this.leave('The peer unbound', () => {
      this.reply(frame, OK);
      this.hangUp();
    });
  }

  private async answer(frame: Frame, request: OwnerRequest): Promise<void> {
    this.requestsInHand++;
    try {
      this.reply(frame, await this.options.answer(request));
    } catch (error) {
      this.reply(frame, refusal(error));
    }
    this.requestsInHand--;
    this.sayFarewell();
    if (this.socket.isPaused()) this.read();
  }

  private reply({ commandId, sequence }: Frame, reply: Reply): void {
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
    if (now - this.heardAt > enquireLinkMs + replyTimeoutMs) {
      this.destroy('The peer stopped answering');
    } else if (now - (this.pduBegunAt ?? now) > replyTimeoutMs) {
      this.destroy('The peer left a PDU unfinished');
    } else if (this.isOpen && now - this.enquiredAt >= enquireLinkMs) {
      this.enquiredAt = now;
      this.window.notify({ command: 'enquire_link' });
    }
    this.window.expire(now - replyTimeoutMs);
  }

  private stopRequests(reason: string): string {
    this.closeReason ??= reason;
    this.window.dropWaiting(this.closeReason);
    this.ending.abort();
    return this.closeReason;
  }

  private leave(reason: string, farewell: () => void): Promise<string> {
    setTimeout(() => this.socket.destroy(), LAST_ANSWERS_MS).unref();
    this.stopRequests(reason);
    this.farewell = farewell;
    this.sayFarewell();
    return this.closed;
  }

  private sayFarewell(): void {
    if (this.requestsInHand > 0 || !this.farewell) return;
    this.farewell();
    this.farewell = undefined;
    setTimeout(() => this.socket.destroy(), CLOSE_GRACE_MS).unref();
  }

  private hangUp(): void {
    this.flush();
    this.socket.end().resume();
  }
}

function refusal(error: unknown): Reply {
  return { status: error instanceof PduError ? error.status : Status.ESME_RSYSERR };
}
