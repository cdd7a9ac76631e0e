import type { IncomingHttpHeaders } from 'node:http';
import { Injectable, type OnApplicationShutdown } from '@nestjs/common';
import { Agent, buildConnector, type Dispatcher } from 'undici';
import { describeError } from '../errors/describe-error.js';
import { EgressGuard, EgressRefusedError } from './egress-guard.js';
import { ignoreUnsolicitedContinue } from './ignore-unsolicited-continue.js';

const CONNECT_TIMEOUT_MS = 5000;
const DEFAULT_MAX_BYTES = 1024 * 1024;
const NO_BYTES = Buffer.alloc(0);

export interface OutboundRequest {
  readonly method: 'GET' | 'POST' | 'PUT' | 'DELETE';
  readonly url: string;
  /** A header whose value is undefined is not sent. */
  readonly headers?: Readonly<Record<string, string | undefined>>;
  readonly body?: string | Buffer;
  /** The time limit for the whole exchange, from connecting to the last byte of the reply. */
  readonly timeoutMs: number;
  /** A reply body that is longer than this is truncated. The default is 1 MB. */
  readonly maxBytes?: number;
  /**
   * Is called when the head of a reply has come. The body stays in the socket until the promise resolves, with the limit
   * that replaces `maxBytes`. The time limit runs meanwhile.
   */
  readonly beforeBody?: (status: number) => Promise<number>;
}

export interface OutboundReply {
  readonly status: number;
  readonly statusText: string;
  readonly headers: IncomingHttpHeaders;
  /** The body, read as UTF-8. */
  readonly body: string;
  readonly bytes: Buffer;
  /** Why the body is not whole, if it broke off, timed out or was longer than `maxBytes`. */
  readonly cutShort?: 'too-long' | 'interrupted';
}

/** No reply came. If `wasSent` is true, the request had been written, so the other side may have acted on it. */
export class OutboundHttpError extends Error {
  constructor(
    message: string,
    readonly wasSent: boolean,
    /** Whether the egress guard refused the address. */
    readonly isForbidden = false,
  ) {
    super(message);
  }
}

/**
 * The HTTP client for webhooks and carriers. Every connection passes `EgressGuard`, redirects are not followed, and
 * each exchange is limited in time and size.
 */
@Injectable()
export class OutboundHttpClient implements OnApplicationShutdown {
  private readonly agent: Agent;

  constructor(guard: EgressGuard) {
    const connect = buildConnector({ lookup: guard.lookup, timeout: CONNECT_TIMEOUT_MS });
    this.agent = new Agent({
      connect(options, callback) {
        try {
          guard.assertIpAllowed(options.hostname);
          connect(options, (...result) => {
            if (result[1]) ignoreUnsolicitedContinue(result[1]);
            callback(...result);
          });
        } catch (error) {
          process.nextTick(callback, error, null);
        }
      },
    });
  }

  /** Resolves with the reply, whatever its status. Rejects with `OutboundHttpError` if there was none. */
  request(request: OutboundRequest): Promise<OutboundReply> {
    const { url, method, headers, body } = request;
    return new Promise((resolve, reject) => {
      const { origin, pathname, search } = new URL(url);
      const exchange = new OutboundExchangeHandler(request, resolve, reject);
      this.agent.dispatch({ origin, path: pathname + search, method, headers, body }, exchange);
    });
  }

  async onApplicationShutdown(): Promise<void> {
    await this.agent.destroy();
  }
}

/**
 * Collects one reply. It uses undici's low-level handler interface, because only that tells whether a request that
 * failed had already been sent.
 */
class OutboundExchangeHandler implements Dispatcher.DispatchHandler {
  private readonly chunks: Buffer[] = [];
  private readonly timer: NodeJS.Timeout;
  private readonly beforeBody: OutboundRequest['beforeBody'];
  private maxBytes: number;
  private size = 0;
  private head?: Omit<OutboundReply, 'body' | 'bytes'>;
  private controller?: Dispatcher.DispatchController;
  private abandoned?: Error;

  constructor(
    { timeoutMs, maxBytes = DEFAULT_MAX_BYTES, beforeBody }: OutboundRequest,
    private readonly resolve: (reply: OutboundReply) => void,
    private readonly reject: (failure: OutboundHttpError) => void,
  ) {
    this.maxBytes = maxBytes;
    this.beforeBody = beforeBody;
    this.timer = setTimeout(
      () => this.abandon(new Error(`No reply within ${timeoutMs / 1000} s`)),
      timeoutMs,
    );
  }

  onRequestStart(controller: Dispatcher.DispatchController): void {
    this.controller = controller;
    if (this.abandoned) controller.abort(this.abandoned);
  }

  onResponseStart(
    controller: Dispatcher.DispatchController,
    status: number,
    headers: IncomingHttpHeaders,
    statusText = '',
  ): void {
    if (status < 200) return;
    this.head = { status, statusText, headers };
    if (!this.beforeBody) return;
    controller.pause();
    void this.beforeBody(status).then((maxBytes) => {
      this.maxBytes = maxBytes;
      controller.resume();
    });
  }

  onResponseData(_: unknown, chunk: Buffer): void {
    this.chunks.push(chunk.subarray(0, Math.max(0, this.maxBytes - this.size)));
    this.size += chunk.length;
    if (this.size > this.maxBytes) this.abandon(new Error('The reply is too long'));
  }

  onResponseEnd(): void {
    this.settle();
  }

  onResponseError(_: unknown, error: Error): void {
    this.settle(error);
  }

  private abandon(reason: Error): void {
    this.abandoned = reason;
    this.settle(reason);
    this.controller?.abort(reason);
  }

  /** Once a status has arrived it counts as the reply, even if the body then breaks off or times out. */
  private settle(error?: Error): void {
    clearTimeout(this.timer);
    const { head, chunks } = this;
    const bytes = chunks.length > 0 ? Buffer.concat(chunks.splice(0)) : NO_BYTES;
    let text: string | undefined;
    if (head)
      this.resolve({
        status: head.status,
        statusText: head.statusText,
        headers: head.headers,
        // Decoding a file of megabytes would triple the memory that it takes, so it is done only on demand.
        get body() {
          return (text ??= bytes.toString());
        },
        bytes,
        cutShort: error && (this.size > this.maxBytes ? 'too-long' : 'interrupted'),
      });
    else
      this.reject(
        new OutboundHttpError(
          describeError(error),
          this.controller !== undefined,
          error instanceof EgressRefusedError,
        ),
      );
  }
}
