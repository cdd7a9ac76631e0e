import { WebSocket } from 'ws';
import { SECOND } from '#platform';

export const CLOSE_CODES = { goingAway: 1001, refused: 1008, internalError: 1011, tryAgain: 1013 } as const;

const MAX_BACKLOG_BYTES = 1024 * 1024;
const PING_INTERVAL_MS = 30 * SECOND;
/** How long a client has to answer a close frame before the connection is cut. */
const CLOSE_TIMEOUT_MS = SECOND;

/**
 * Wraps one client's WebSocket, so that the client cannot hold on to resources. The socket is closed if the
 * client reads too slowly or stops answering pings, and clean-up callbacks run once however it ends.
 */
export class ClientSocket {
  /** Becomes undefined as soon as the socket starts to close. */
  private cleanUps: (() => void)[] | undefined = [];

  constructor(private readonly ws: WebSocket) {
    // After a malformed or oversized frame, `ws` has already sent the right close code, so this only cleans
    // up.
    ws.on('error', () => this.close(CLOSE_CODES.refused));
    ws.on('close', () => this.runCleanUps());
    // `ws` queues a pong for each ping, so a client that pings and never reads would fill the buffer.
    ws.on('ping', () => this.closeIfBacklogged());
    this.keepAlive();
  }

  get isOpen(): boolean {
    return this.cleanUps !== undefined;
  }

  /** Registers a callback for when the socket starts to close. If it already has, the callback runs at once. */
  onEnd(cleanUp: () => void): void {
    if (this.cleanUps) this.cleanUps.push(cleanUp);
    else cleanUp();
  }

  /**
   * Resolves with the client's first frame, or with undefined if the time runs out or the socket closes
   * first. Later frames are ignored.
   */
  readFirstFrame(withinMs: number): Promise<string | undefined> {
    return new Promise((resolve) => {
      const deadline = setTimeout(() => resolve(undefined), withinMs);
      this.ws.once('message', (data: Buffer) => resolve(data.toString()));
      this.onEnd(() => {
        clearTimeout(deadline);
        resolve(undefined);
      });
    });
  }

  send(frame: Buffer | object): void {
    if (this.ws.readyState !== WebSocket.OPEN) return;
    this.ws.send(Buffer.isBuffer(frame) ? frame : JSON.stringify(frame), { binary: false });
    this.closeIfBacklogged();
  }

  close(code: number, reason?: string): void {
    if (!this.isOpen) return;
    this.runCleanUps();
    this.ws.close(code, reason);
    setTimeout(() => this.ws.terminate(), CLOSE_TIMEOUT_MS).unref();
  }

  private runCleanUps(): void {
    const cleanUps = this.cleanUps ?? [];
    this.cleanUps = undefined;
    for (const cleanUp of cleanUps) cleanUp();
  }

  private closeIfBacklogged(): void {
    if (this.ws.bufferedAmount > MAX_BACKLOG_BYTES) this.close(CLOSE_CODES.tryAgain, 'Reading too slowly');
  }

  /**
   * Sends two kinds of ping. The client's WebSocket library answers the protocol's own ping, which is how a
   * dead peer is detected. The JSON ping is for the client's application code, which may not see the other.
   */
  private keepAlive(): void {
    let answered = true;
    this.ws.on('pong', () => (answered = true));
    const timer = setInterval(() => {
      if (answered) {
        answered = false;
        this.ws.ping();
        this.send({ type: 'ping' });
      } else {
        this.close(CLOSE_CODES.goingAway, 'No answer to a ping');
      }
    }, PING_INTERVAL_MS);
    this.onEnd(() => clearInterval(timer));
  }
}
