import { encodeRequest } from '../codec/encode.js';
import { COMMAND_IDS, type Frame, type Reply, REPLY_FLAG, type Request } from '../codec/pdu.js';
import { SmppSessionError } from './smpp-session-error.js';

const MAX_SEQUENCE = 0x7fffffff;

interface Exchange {
  request: Request;
  resolve: (reply: Reply) => void;
  reject: (error: SmppSessionError) => void;
  writtenAt: number;
}

/** Our requests on one link: it numbers them, keeps at most `size` unanswered, and matches their replies. */
export class RequestWindow {
  private sequence = 0;
  // Both keep insertion order, so the first entry is the oldest.
  private readonly unanswered = new Map<number, Exchange>();
  private readonly waiting = new Set<Exchange>();
  private onEmptied?: () => void;

  constructor(
    private readonly size: number,
    private readonly write: (pdu: Buffer) => void,
  ) {}

  request(request: Request): Promise<Reply> {
    return new Promise((resolve, reject) => {
      const exchange = { request, resolve, reject, writtenAt: 0 };
      if (this.unanswered.size < this.size) this.begin(exchange);
      else this.waiting.add(exchange);
    });
  }

  /** Writes a request at once, outside the window, and returns its sequence number. */
  notify(request: Request): number {
    this.sequence = (this.sequence % MAX_SEQUENCE) + 1;
    this.write(encodeRequest(request, this.sequence));
    return this.sequence;
  }

  /** Resolves once no request awaits its reply. */
  emptied(): Promise<void> {
    return new Promise((resolve) => {
      this.onEmptied = resolve;
      this.fill();
    });
  }

  /** A reply to nothing, or to a request that was given up, is dropped. So is a stray reply to a keep-alive. */
  settle({ commandId, sequence }: Frame, reply: Reply): void {
    const exchange = this.unanswered.get(sequence);
    const isKeepAlive = commandId === REPLY_FLAG + COMMAND_IDS.enquire_link;
    if (!exchange || (isKeepAlive && exchange.request.command !== 'enquire_link')) return;
    exchange.resolve(reply);
    this.unanswered.delete(sequence);
    this.fill();
  }

  /** Gives up the requests that were written before `time`. */
  expire(time: number): void {
    for (const [sequence, exchange] of this.unanswered) {
      if (exchange.writtenAt >= time) break;
      this.unanswered.delete(sequence);
      exchange.reject(new SmppSessionError(`No reply to ${exchange.request.command} in time`, true));
    }
    this.fill();
  }

  dropWaiting(reason: string): void {
    for (const exchange of this.waiting) exchange.reject(new SmppSessionError(reason, false));
    this.waiting.clear();
  }

  dropUnanswered(reason: string): void {
    for (const exchange of this.unanswered.values()) exchange.reject(new SmppSessionError(reason, true));
    this.unanswered.clear();
    this.fill();
  }

  private fill(): void {
    for (const exchange of this.waiting) {
      if (this.unanswered.size >= this.size) return;
      this.waiting.delete(exchange);
      this.begin(exchange);
    }
    if (this.unanswered.size === 0) this.onEmptied?.();
  }

  private begin(exchange: Exchange): void {
    exchange.writtenAt = performance.now();
    this.unanswered.set(this.notify(exchange.request), exchange);
  }
}
