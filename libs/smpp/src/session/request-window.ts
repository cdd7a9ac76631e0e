import { encodeRequest } from '../codec/encode.js';
import {
  COMMAND_IDS,
  type OutgoingRequest,
  type PduFrame,
  REPLY_FLAG,
  type SmppReply,
} from '../codec/pdu.js';
import { SmppSessionError } from './smpp-session-error.js';

const MAX_SEQUENCE = 0x7fffffff;

interface PendingRequest {
  request: OutgoingRequest;
  resolve: (reply: SmppReply) => void;
  reject: (error: SmppSessionError) => void;
  writtenAt: number;
}

/**
 * The SMPP window of one session. It gives each of our requests a sequence number, keeps at most `size` of them
 * unanswered while the others wait, and matches replies, which may come in any order, by that number.
 */
export class RequestWindow {
  private sequence = 0;
  // A Map and a Set both keep insertion order, so the first entry of each is the oldest.
  private readonly unanswered = new Map<number, PendingRequest>();
  private readonly waiting = new Set<PendingRequest>();
  private onEmptied?: () => void;

  constructor(
    private readonly size: number,
    private readonly write: (pdu: Buffer) => void,
  ) {}

  request(request: OutgoingRequest): Promise<SmppReply> {
    return new Promise((resolve, reject) => {
      const pending = { request, resolve, reject, writtenAt: 0 };
      if (this.unanswered.size < this.size) this.send(pending);
      else this.waiting.add(pending);
    });
  }

  /** Writes a request at once, without taking a place in the window, and returns its sequence number. */
  writeNow(request: OutgoingRequest): number {
    this.sequence = (this.sequence % MAX_SEQUENCE) + 1;
    this.write(encodeRequest(request, this.sequence));
    return this.sequence;
  }

  /** Resolves once no request awaits its reply. */
  whenEmpty(): Promise<void> {
    return new Promise((resolve) => {
      this.onEmptied = resolve;
      this.sendWaiting();
    });
  }

  /**
   * Resolves the request that a reply belongs to. The reply is dropped if it matches no request, as after a timeout, or
   * if it is an enquire_link_resp that carries the sequence number of another kind of request.
   */
  matchReply({ commandId, sequence }: PduFrame, reply: SmppReply): void {
    const pending = this.unanswered.get(sequence);
    const isKeepAlive = commandId === REPLY_FLAG + COMMAND_IDS.enquire_link;
    if (!pending || (isKeepAlive && pending.request.command !== 'enquire_link')) return;
    pending.resolve(reply);
    this.unanswered.delete(sequence);
    this.sendWaiting();
  }

  /** Times out the requests that were written before `time`, which is a value of `performance.now()`. */
  rejectWrittenBefore(time: number): void {
    for (const [sequence, pending] of this.unanswered) {
      if (pending.writtenAt >= time) break;
      this.unanswered.delete(sequence);
      pending.reject(new SmppSessionError(`No reply to ${pending.request.command} in time`, true));
    }
    this.sendWaiting();
  }

  rejectWaiting(reason: string): void {
    for (const pending of this.waiting) pending.reject(new SmppSessionError(reason, false));
    this.waiting.clear();
  }

  rejectUnanswered(reason: string): void {
    for (const pending of this.unanswered.values()) pending.reject(new SmppSessionError(reason, true));
    this.unanswered.clear();
    this.sendWaiting();
  }

  private sendWaiting(): void {
    for (const pending of this.waiting) {
      if (this.unanswered.size >= this.size) return;
      this.waiting.delete(pending);
      this.send(pending);
    }
    if (this.unanswered.size === 0) this.onEmptied?.();
  }

  private send(pending: PendingRequest): void {
    pending.writtenAt = performance.now();
    this.unanswered.set(this.writeNow(pending.request), pending);
  }
}
