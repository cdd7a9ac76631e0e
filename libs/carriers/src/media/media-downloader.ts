import { unescape } from 'node:querystring';
import { Injectable } from '@nestjs/common';
import {
  KeyedSemaphore,
  OutboundHttpClient,
  OutboundHttpError,
  type OutboundReply,
  type OutboundRequest,
} from '#platform';
import { basicAuthorization } from '../http-helpers/http-replies.js';

const MAX_REDIRECTS = 5;
const REDIRECTS = [301, 302, 303, 307, 308];
/** How many files a process holds in memory at once, in all and for one tenant. */
const FILES_AT_ONCE = 8;
const FILES_PER_TENANT = 2;
/** The body of a redirect or a refusal is not used. Reading a short one keeps the connection open for the next request. */
const UNUSED_BODY_BYTES = 4096;

export interface DownloadOptions {
  /** The tenant whose share of the memory the file takes. */
  readonly tenantId: string;
  readonly maxBytes: number;
  /** The time limit for the whole download, with its redirects. */
  readonly timeoutMs: number;
  /** Returns the headers for one hop. A redirect may lead anywhere, so none are carried over to the next. */
  readonly headersFor?: (url: URL) => Promise<Record<string, string>> | undefined;
}

type HopOptions = DownloadOptions & Pick<OutboundRequest, 'beforeBody'>;

export interface DownloadedMedia {
  readonly bytes: Buffer;
  /** The type that the server declared, in lower case and without parameters, if it is well formed. */
  readonly contentType: string | undefined;
}

/** Its message never quotes the URL, which may hold a token. */
export class MediaDownloadError extends Error {
  constructor(
    message: string,
    /** Whether another try would end the same way. */
    readonly isPermanent: boolean,
    /** The HTTP status, if a server refused. */
    readonly status?: number,
  ) {
    super(message);
  }
}

export class MediaTooLargeError extends MediaDownloadError {
  constructor(maxBytes: number) {
    super(`It is larger than ${maxBytes} bytes`, true);
  }
}

/** No reply came. The message says why, and may name the host. */
export class MediaHostError extends MediaDownloadError {}

/** Returns a media type in the form in which Postern stores it and puts it in a header, or undefined for anything else. */
export function toMediaType(declared: unknown): string | undefined {
  return typeof declared === 'string'
    ? /^\s*([\w.+-]{1,60}\/[\w.+-]{1,100})\s*(;|$)/.exec(declared)?.[1]?.toLowerCase()
    : undefined;
}

/**
 * Fetches a file of an MMS from an address that a sender or a carrier chose. Every hop passes the egress guard. Only a few
 * files are in memory at once. A download takes its place among them when its server has answered, and not before, so a
 * server that is dead or slow to answer keeps no other file waiting.
 */
@Injectable()
export class MediaDownloader {
  private readonly places = new KeyedSemaphore(FILES_AT_ONCE, FILES_PER_TENANT);

  constructor(private readonly http: OutboundHttpClient) {}

  /** Hands the whole file to `use`, and keeps its place until that is done. A failure throws a `MediaDownloadError`. */
  async download<Result>(
    address: string,
    options: DownloadOptions,
    use: (media: DownloadedMedia) => Result | Promise<Result>,
  ): Promise<Result> {
    let leave!: () => void;
    const left = new Promise<void>((resolve) => (leave = resolve));
    const beforeBody = (status: number): Promise<number> =>
      new Promise((read) => {
        if (status !== 200) return read(UNUSED_BODY_BYTES);
        void this.places.run(options.tenantId, () => {
          read(options.maxBytes);
          return left;
        });
      });
    try {
      return await use(await this.followRedirects(address, { ...options, beforeBody }));
    } finally {
      leave();
    }
  }

  private async followRedirects(address: string, options: HopOptions): Promise<DownloadedMedia> {
    const deadline = Date.now() + options.timeoutMs;
    let url = toHttpUrl(address);
    for (let redirects = 0; redirects <= MAX_REDIRECTS; redirects++) {
      const reply = await this.get(url, { ...options, timeoutMs: Math.max(deadline - Date.now(), 1) });
      const { location } = reply.headers;
      if (!REDIRECTS.includes(reply.status) || typeof location !== 'string') return toMedia(reply, options);
      url = toHttpUrl(location, url);
    }
    throw new MediaDownloadError(`It redirects more than ${MAX_REDIRECTS} times`, true);
  }

  private async get(
    url: URL,
    { maxBytes, timeoutMs, headersFor, beforeBody }: HopOptions,
  ): Promise<OutboundReply> {
    const headers = { accept: '*/*', 'user-agent': 'Postern', ...loginOf(url), ...(await headersFor?.(url)) };
    try {
      return await this.http.request({
        method: 'GET',
        url: url.href,
        headers,
        timeoutMs,
        maxBytes,
        beforeBody,
      });
    } catch (error) {
      throw error instanceof OutboundHttpError ? new MediaHostError(error.message, error.isForbidden) : error;
    }
  }
}

function toHttpUrl(address: string, base?: URL): URL {
  const url = URL.parse(address, base?.href);
  if (url && /^https?:$/.test(url.protocol)) return url;
  throw new MediaDownloadError('Its address is not an http or https URL', true);
}

function loginOf({ username, password }: URL): { authorization?: string } {
  return username || password
    ? { authorization: basicAuthorization(unescape(username), unescape(password)) }
    : {};
}

function toMedia(
  { status, headers, bytes, cutShort }: OutboundReply,
  { maxBytes }: DownloadOptions,
): DownloadedMedia {
  // A carrier may announce a file some seconds before it can serve it, so not even a 404 is final.
  if (status !== 200) throw new MediaDownloadError(`Its server answered ${status}`, false, status);
  if (cutShort === 'too-long') throw new MediaTooLargeError(maxBytes);
  if (cutShort) throw new MediaDownloadError('Its download broke off or took too long', false);
  return { bytes, contentType: toMediaType(headers['content-type']) };
}
