/** How Twilio fetches the files of an outbound MMS, and where it keeps those of an inbound one. */
import { randomUUID } from 'node:crypto';
import { ScriptedApi } from '../scripted-api.js';

export interface MediaFile {
  contentType: string;
  bytes: Buffer;
}

const MAX_TOTAL_BYTES = 5 * 1024 * 1024;

/** Returns the files, or Twilio's code for what is wrong with them. A URL that is not on loopback is passed over. */
export async function fetchMedia(urls: string[]): Promise<{ files: MediaFile[]; errorCode?: number }> {
  const files: MediaFile[] = [];
  for (const url of urls) {
    if (!isOnLoopback(url)) continue;
    const reply = await getFromLoopback(url).catch(() => undefined);
    if (!reply?.ok) return { files, errorCode: 11200 };
    const contentType = reply.headers.get('content-type');
    if (!contentType) return { files, errorCode: 12300 };
    files.push({ contentType, bytes: Buffer.from(await reply.arrayBuffer()) });
  }
  const total = files.reduce((sum, { bytes }) => sum + bytes.length, 0);
  return { files, errorCode: total > MAX_TOTAL_BYTES ? 11751 : undefined };
}

const isOnLoopback = (url: string) => new URL(url).hostname === '127.0.0.1';

async function getFromLoopback(url: string, redirects = 5): Promise<Response> {
  const reply = await fetch(url, { redirect: 'manual' });
  const next = URL.parse(reply.headers.get('location') ?? '', url)?.href;
  const follows = reply.headers.has('location') && redirects > 0 && next && isOnLoopback(next);
  return follows ? getFromLoopback(next, redirects - 1) : reply;
}

/**
 * The storage host behind Twilio's media URLs. Like S3, it serves a signed address, and refuses a request that has an
 * `Authorization` header too. To play a file that lags behind its message, use `fail('file', { status: 404 })`.
 */
export class SimulatedMediaStorage extends ScriptedApi<'file'> {
  /** The `Authorization` headers that it has been sent, of which there should be none. */
  readonly credentialsSeen: string[] = [];
  private readonly files = new Map<string, MediaFile>();
  private started?: Promise<unknown>;

  constructor() {
    super();
    this.route('file', 'get', '/:signature', ({ headers: { authorization }, params }) => {
      if (authorization) this.credentialsSeen.push(authorization);
      const file = this.files.get(String(params.signature));
      if (authorization || !file) return { status: authorization ? 400 : 403 };
      return { status: 200, headers: { 'content-type': file.contentType }, body: file.bytes };
    });
  }

  /** Returns an address of the file. The host listens only once it has a file to serve. */
  async publish(file: MediaFile) {
    await (this.started ??= this.start());
    const signature = randomUUID();
    this.files.set(signature, file);
    return `${this.url}/${signature}`;
  }

  override stop() {
    this.started = undefined;
    return super.stop();
  }
}
