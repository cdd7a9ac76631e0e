import { once } from 'node:events';
import { WebSocket } from 'ws';
import { type Client, eventually } from '../../harness/index.js';

// The shared gateway outlives the test file, so it would keep the file's sockets open.
const openedSockets: WebSocket[] = [];
afterAll(() => openedSockets.forEach((ws) => ws.terminate()));

interface Handshake {
  query?: string;
  headers?: Record<string, string>;
  protocols?: string[];
}

/**
 * A client of the gateway's WebSocket. It keeps every frame that it gets, and has methods that wait for the expected
 * ones.
 */
export class TestSocket {
  readonly frames: Record<string, string>[] = [];
  readonly closed: Promise<{ code: number; reason: string }>;

  private constructor(readonly ws: WebSocket) {
    openedSockets.push(ws);
    ws.on('message', (data) => this.frames.push(JSON.parse(String(data)))).on('error', () => undefined);
    this.closed = new Promise((resolve) =>
      ws.on('close', (code, reason) => resolve({ code, reason: String(reason) })),
    );
  }

  /** Connects from the client's address, and sends nothing. */
  static async open({ url, address }: Client, { query = '', headers, protocols }: Handshake = {}) {
    const options = { headers: { 'X-Forwarded-For': address, ...headers } };
    const socket = new TestSocket(new WebSocket(`${url}/ws${query}`, protocols, options));
    await once(socket.ws, 'open');
    return socket;
  }

  /** Connects and sends one frame, which by default authenticates with the client's key. */
  static async openAndSend(api: Client, frame: object | string = { type: 'auth', apiKey: api.token }) {
    const socket = await TestSocket.open(api);
    socket.ws.send(typeof frame === 'string' ? frame : JSON.stringify(frame));
    return socket;
  }

  static async openAuthenticated(api: Client, frame?: object) {
    return (await TestSocket.openAndSend(api, frame)).expectAuthOk();
  }

  /**
   * Waits for `auth_ok`. It resolves in the same turn of the event loop as that frame arrives, so that a test can race
   * it.
   */
  async expectAuthOk() {
    if (this.frames.length === 0) await Promise.race([once(this.ws, 'message'), this.closed]);
    expect(this.frames[0]).toEqual({ type: 'auth_ok' });
    return this;
  }

  async expectRefusal(error: string, code = 1008) {
    expect((await this.closed).code).toBe(code);
    expect(this.frames.at(-1)).toEqual({ type: 'auth_error', error });
  }

  eventsOf(messageId: string) {
    return this.frames.filter((frame) => frame.messageId === messageId);
  }

  /** Waits for the event of an inbound message or, given a status, for that status event of an outbound one. */
  waitForEvent(messageId: string, status?: string) {
    return eventually(() => {
      const frame = this.eventsOf(messageId).find((each) => each.status === status);
      if (!frame) throw new Error(`No ${status ?? 'inbound'} event in ${JSON.stringify(this.frames)}`);
      return frame;
    });
  }
}
