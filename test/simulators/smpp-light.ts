import { once } from 'node:events';
import { createServer, type AddressInfo, type Socket } from 'node:net';
import { joinParts, SmppSession, readPart, Status, writeReceipt } from '#smpp';
import type { BindRequest, MessageRequest, Reply, ShortMessage } from '#smpp';

const LINK = { window: 1000, replyTimeoutMs: 30_000, enquireLinkMs: 30_000 };

/**
 * Simulates a carrier's SMPP server (an SMSC) with as little CPU as possible, for load and fault tests. It uses the
 * gateway's own codec, and cannot be scripted. It accepts any bind and every submit_sm. Where a receipt is asked for,
 * it sends a DELIVRD receipt, and repeats that until it is acknowledged.
 */
export class LightSmppCarrier {
  readonly tally = { binds: 0, submits: 0, receiptsAcknowledged: 0 };
  /** How often each body has arrived. Every part of a concatenated message counts separately. */
  readonly texts = new Map<string, number>();
  /** This hook is called with the body of each submit_sm, before the reply. */
  onSubmit?: (text: string) => void;

  private readonly server = createServer((socket) => this.accept(socket));
  private readonly links = new Set<SmppSession>();
  private readonly receivers = new Set<SmppSession>();
  private readonly idPrefix = Date.now().toString(36);
  private owed: ShortMessage[] = [];
  private flushing?: NodeJS.Immediate;

  static async start(port = 0): Promise<LightSmppCarrier> {
    const carrier = new LightSmppCarrier();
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
  dropLinks(): void {
    for (const link of this.links) link.destroy('Dropped');
  }

  async stop(): Promise<void> {
    this.dropLinks();
    await once(this.server.close(), 'close');
  }

  private accept(socket: Socket): void {
    const link: SmppSession = new SmppSession(socket, {
      ...LINK,
      answer: (request) =>
        'message' in request ? this.submit(request) : this.bind(link, request as BindRequest),
    });
    this.links.add(link);
    void link.closed.then(() => {
      this.links.delete(link);
      this.receivers.delete(link);
    });
  }

  private bind(link: SmppSession, { command }: BindRequest): Reply {
    this.tally.binds++;
    if (command !== 'bind_transmitter') this.receivers.add(link);
    this.flushSoon();
    return { status: Status.ESME_ROK, id: 'light' };
  }

  private submit({ message }: MessageRequest): Reply {
    const messageId = `${this.idPrefix}-${++this.tally.submits}`;
    const text = joinParts([readPart(message)]);
    this.texts.set(text, (this.texts.get(text) ?? 0) + 1);
    this.onSubmit?.(text);
    if (message.registeredDelivery & 1) {
      const { source, destination } = message;
      const now = new Date();
      this.owe(
        writeReceipt({ messageId, state: 'DELIVRD', source, destination, submittedAt: now, doneAt: now }),
      );
    }
    return { status: Status.ESME_ROK, id: messageId };
  }

  private owe(receipt: ShortMessage): void {
    this.owed.push(receipt);
    this.flushSoon();
  }

  /**
   * Sends the pending receipts on the next turn of the event loop, so that a receipt follows the reply that gave its
   * id.
   */
  private flushSoon(): void {
    this.flushing ??= setImmediate(() => {
      this.flushing = undefined;
      const link = [...this.receivers].findLast((receiver) => receiver.isOpen);
      if (!link) return;
      for (const receipt of this.owed) void this.deliver(link, receipt);
      this.owed = [];
    });
  }

  private async deliver(link: SmppSession, message: ShortMessage): Promise<void> {
    const reply = await link.request({ command: 'deliver_sm', message }).catch(() => undefined);
    if (reply?.status === Status.ESME_ROK) this.tally.receiptsAcknowledged++;
    else setTimeout(() => this.owe(message), 200).unref();
  }
}
