import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { setTimeout as sleep } from 'node:timers/promises';
import { joinParts, SmppSession, readPart, CommandStatus, writeReceipt } from '#smpp';
import type { BindRequest, MessageRequest, SmppReply, ShortMessage } from '#smpp';

const SESSION_OPTIONS = { window: 1000, replyTimeoutMs: 30_000, enquireLinkMs: 30_000 };

/**
 * Simulates a carrier's SMPP server (an SMSC) with as little CPU as possible, for load and fault tests. It uses the
 * gateway's own codec, and cannot be scripted. It accepts any bind and every submit_sm. Where a receipt is asked for,
 * it sends a DELIVRD receipt, and repeats that until it is acknowledged.
 */
export class FastSmscSimulator {
  readonly counts = { binds: 0, submits: 0, receiptsAcknowledged: 0 };
  /** How often each body has arrived. Every part of a concatenated message counts separately. */
  readonly bodies = new Map<string, number>();
  /** This hook is called with the body of each submit_sm, before the reply. */
  onSubmit?: (text: string) => void;

  /** How long a submit_sm waits for its reply, which stands for the round trip to a distant carrier. */
  replyDelayMs = 0;
  /** How long after the reply to a submit_sm its receipt is sent. A real network takes a second or more. */
  receiptDelayMs = 0;

  private readonly server = createServer((socket) => this.accept(socket));
  private readonly sessions = new Set<SmppSession>();
  private readonly receivers = new Set<SmppSession>();
  private readonly idPrefix = Date.now().toString(36);
  private pendingReceipts: ShortMessage[] = [];
  private flushing?: NodeJS.Immediate;

  static async start(port = 0): Promise<FastSmscSimulator> {
    const carrier = new FastSmscSimulator();
    await once(carrier.server.listen(port, '127.0.0.1'), 'listening');
    return carrier;
  }

  get port(): number {
    return (this.server.address() as AddressInfo).port;
  }

  /** The `config` of a Postern carrier that binds here. */
  get config() {
    return { host: '127.0.0.1', port: this.port, systemId: 'light', password: 'light' };
  }

  /** Cuts every connection, with no unbind. */
  dropConnections(): void {
    for (const session of this.sessions) session.destroy('Dropped');
  }

  async stop(): Promise<void> {
    this.dropConnections();
    await once(this.server.close(), 'close');
  }

  private accept(socket: Socket): void {
    const session: SmppSession = new SmppSession(socket, {
      ...SESSION_OPTIONS,
      answer: (request) => {
        if (!('message' in request)) return this.bind(session, request as BindRequest);
        if (this.replyDelayMs === 0) return this.submit(request);
        return sleep(this.replyDelayMs).then(() => this.submit(request));
      },
    });
    this.sessions.add(session);
    void session.closed.then(() => {
      this.sessions.delete(session);
      this.receivers.delete(session);
    });
  }

  private bind(session: SmppSession, { command }: BindRequest): SmppReply {
    this.counts.binds++;
    if (command !== 'bind_transmitter') this.receivers.add(session);
    this.flushSoon();
    return { status: CommandStatus.ESME_ROK, id: 'light' };
  }

  private submit({ message }: MessageRequest): SmppReply {
    const messageId = `${this.idPrefix}-${++this.counts.submits}`;
    const text = joinParts([readPart(message)]);
    this.bodies.set(text, (this.bodies.get(text) ?? 0) + 1);
    this.onSubmit?.(text);
    if (message.registeredDelivery & 1) {
      const { source, destination } = message;
      const now = new Date();
      const receipt = writeReceipt({
        messageId,
        state: 'DELIVRD',
        source,
        destination,
        submittedAt: now,
        doneAt: now,
      });
      if (this.receiptDelayMs === 0) this.queueReceipt(receipt);
      else setTimeout(() => this.queueReceipt(receipt), this.receiptDelayMs).unref();
    }
    return { status: CommandStatus.ESME_ROK, id: messageId };
  }

  private queueReceipt(receipt: ShortMessage): void {
    this.pendingReceipts.push(receipt);
    this.flushSoon();
  }

  /**
   * Sends the pending receipts on the next turn of the event loop, so that a receipt follows the reply that gave its
   * id.
   */
  private flushSoon(): void {
    this.flushing ??= setImmediate(() => {
      this.flushing = undefined;
      const session = [...this.receivers].findLast((receiver) => receiver.isOpen);
      if (!session) return;
      for (const receipt of this.pendingReceipts) void this.deliver(session, receipt);
      this.pendingReceipts = [];
    });
  }

  private async deliver(session: SmppSession, message: ShortMessage): Promise<void> {
    const reply = await session.request({ command: 'deliver_sm', message }).catch(() => undefined);
    if (reply?.status === CommandStatus.ESME_ROK) this.counts.receiptsAcknowledged++;
    else setTimeout(() => this.queueReceipt(message), 200).unref();
  }
}
