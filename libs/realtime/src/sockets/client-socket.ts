import { WebSocket } from 'ws';
import { SECOND } from '#platform';

export const CLOSE_CODES = { goingAway: 1001, refused: 1008, internalError: 1011, tryAgain: 1013 } as const;

const MAX_BACKLOG_BYTES = 1024 * 1024;
const PING_INTERVAL_MS = 30 * SECOND;
/** How long a peer has to answer a close frame. */
const CLOSE_TIMEOUT_MS = SECOND;

/** One client's socket, which holds a bounded backlog and does not outlive its peer. */
export class ClientSocket {
  private cleanUps: (() => void)[] | undefined = [];

  constructor(private readonly ws: WebSocket) {
    // After a broken or oversized frame, `ws` has already sent the fitting close code.
    ws.on('error', () => this.close(CLOSE_CODES.refused));
    ws.on('close', () => this.runCleanUps());
    // Each ping queues a pong, which a client that never reads would pile up.
    ws.on('ping', () => this.closeIfBacklogged());
    this.keepAlive();
  }

  get isOpen(): boolean {
    return this.cleanUps !== undefined;
  }

  /** Runs as soon as the socket starts to close, or at once if it has. */
  onEnd(cleanUp: () => void): void {
    if (this.cleanUps) this.cleanUps.push(cleanUp);
    else cleanUp();
  }

  /** Nothing if the time runs out or the socket closes first. Later frames are ignored. */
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

  /** The JSON ping is for the client's code. The protocol's own, which its library answers, finds a dead peer. */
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
