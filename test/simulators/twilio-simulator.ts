import { randomBytes } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Request } from 'express';
import { getExpectedTwilioSignature } from 'twilio/lib/webhooks/webhooks.js';
import {
  basicCredentials,
  postToLoopback,
  ScriptedApiError,
  type Reply,
  ScriptedApi,
} from './scripted-api.js';
import { fetchMedia, type MediaFile, SimulatedMediaStorage } from './twilio/simulated-media.js';

const ACCOUNT = '/2010-04-01/Accounts/:accountSid';

export interface TwilioMessage {
  sid: string;
  from: string;
  to: string;
  body: string;
  status: string;
  statusCallback?: string;
  validityPeriod?: number;
  errorCode?: number;
  /** The `MediaUrl`s of an outbound MMS. */
  mediaUrls?: string[];
  /** The files that came with an inbound MMS, or that were fetched for an outbound one. */
  media?: (MediaFile & { sid: string })[];
  createdAt: Date;
}

interface ReceivedMessage extends Pick<TwilioMessage, 'from' | 'to' | 'body'> {
  sid?: string;
  media?: MediaFile[];
}

/** Twilio gives up on a callback after this long, however many retries its address asks for. */
const CALLBACK_TOTAL_MS = 15_000;
const rfc2822 = (time: Date) => time.toUTCString().replace('GMT', '+0000');

export const newSid = (prefix = 'SM') => prefix + randomBytes(16).toString('hex');

const withSids = (files: MediaFile[]) => files.map((file) => ({ ...file, sid: newSid('ME') }));

export const twilioError = (status: number, code: number, message: string): Reply => ({
  status,
  body: { code, message, more_info: `https://www.twilio.com/docs/errors/${code}`, status },
});

const NOT_FOUND = twilioError(404, 20404, 'The requested resource was not found');

/**
 * Simulates one Twilio account: sending a message, listing messages and their media, and reading the account. A test
 * plays the network with `report` (a status callback) and `receive` (an inbound message). The callbacks are
 * signed by the official `twilio` package and not by our code, and simulators.e2e-spec.ts checks the API against that
 * package.
 */
export class TwilioSimulator extends ScriptedApi<'account' | 'send' | 'list' | 'mediaList' | 'media'> {
  readonly messages: TwilioMessage[] = [];
  readonly inbound: TwilioMessage[] = [];
  /** The other host, to which the API redirects a request for a file. */
  readonly storage = new SimulatedMediaStorage();
  accountStatus = 'active';
  maxPageSize = 1000;
  /**
   * Set this to refuse a StatusCallback on a private address, as the real Twilio does. It is off by default, since the
   * gateway under test is on loopback.
   */
  isOnInternet = false;
  /** This hook runs after an outbound message is stored, and before the sender gets its reply. */
  beforeReply?: (message: TwilioMessage) => unknown;
  /** Plays a reverse proxy: it maps the public URL, which is what gets signed, to the URL that is really called. */
  forward = (url: string) => url;

  constructor(
    readonly accountSid = newSid('AC'),
    readonly authToken = randomBytes(16).toString('hex'),
  ) {
    super();
    this.route('account', 'get', `${ACCOUNT}.json`, (request) => this.account(request));
    this.route('send', 'post', `${ACCOUNT}/Messages.json`, (request) => this.send(request));
    this.route('list', 'get', `${ACCOUNT}/Messages.json`, (request) => this.list(request));
    this.route('mediaList', 'get', `${ACCOUNT}/Messages/:sid/Media.json`, (request) =>
      this.listMedia(request),
    );
    this.route('media', 'get', `${ACCOUNT}/Messages/:sid/Media/:mediaSid`, (request) =>
      this.redirectToFile(request),
    );
  }

  override async stop() {
    await Promise.all([super.stop(), this.storage.stop()]);
  }

  /** The `config` of a carrier that uses this account. */
  get config() {
    return { accountSid: this.accountSid, authToken: this.authToken, baseUrl: this.url };
  }

  /** Changes the status of a sent message, and posts its status callback. */
  report(message: TwilioMessage, status: string, errorCode?: number) {
    if (!message.statusCallback) throw new Error(`${message.sid} was sent with no StatusCallback`);
    Object.assign(message, { status, errorCode });
    return this.callBack(message.statusCallback, {
      ...this.identify(message),
      MessageStatus: status,
      SmsStatus: status,
      ...(errorCode && { ErrorCode: String(errorCode) }),
    });
  }

  /** Receives an inbound (MO) message from a handset, and posts it to `url`, the webhook of the receiving number. */
  receive(url: string, received: ReceivedMessage) {
    const { from, to, body } = received;
    const { sid, media = [] } =
      this.inbound.find((each) => each.sid === received.sid) ?? this.store(received);
    const mediaFields = media.flatMap((file, index) => [
      [`MediaUrl${index}`, this.url + this.mediaPath(sid, file.sid)],
      [`MediaContentType${index}`, file.contentType],
    ]);
    return this.callBack(url, {
      ...this.identify({ sid, from, to }),
      SmsMessageSid: sid,
      SmsStatus: 'received',
      Body: body,
      NumMedia: String(media.length),
      ...Object.fromEntries(mediaFields),
      FromCity: '',
    });
  }

  /** Adds an inbound message to the account's list, as if its callback had been lost. */
  store({ media = [], sid = newSid(media.length > 0 ? 'MM' : 'SM'), from, to, body }: ReceivedMessage) {
    const message: TwilioMessage = {
      sid,
      from,
      to,
      body,
      media: withSids(media),
      status: 'received',
      createdAt: new Date(),
    };
    this.inbound.push(message);
    return message;
  }

  /**
   * Posts a signed callback. The fields in `altered` are changed after signing, to play a forgery. Unless the URL's
   * fragment says otherwise, it retries once, and only after a failure to connect, as Twilio does.
   */
  async callBack(
    urlWithOverrides: string,
    params: Record<string, string>,
    altered: Record<string, string> = {},
  ) {
    // The fragment holds connection overrides, which Twilio neither signs nor sends.
    const [url, fragment] = urlWithOverrides.split('#');
    const overrides = new URLSearchParams(fragment);
    const policy = (overrides.get('rp') ?? 'ct').split(',');
    const headers = {
      'content-type': 'application/x-www-form-urlencoded; charset=utf-8',
      'x-twilio-signature': getExpectedTwilioSignature(this.authToken, url, params),
    };
    const post = () =>
      postToLoopback(this.forward(url), headers, String(new URLSearchParams({ ...params, ...altered })));
    const deadline = Date.now() + CALLBACK_TOTAL_MS;
    for (
      let retries = Math.min(Number(overrides.get('rc') ?? 1), 5);
      retries > 0 && Date.now() < deadline;
      retries--
    ) {
      const reply = await post().catch(() => undefined);
      const fault = reply ? `${Math.floor(reply.status / 100)}xx` : 'ct';
      const isRetried = fault !== '2xx' && (policy.includes(fault) || policy.includes('all'));
      if (!isRetried) return reply ?? Promise.reject(new Error(`${url} did not answer`));
      await sleep(100);
    }
    return post();
  }

  private identify({ sid, from, to }: { sid: string; from: string; to: string }) {
    return { AccountSid: this.accountSid, MessageSid: sid, SmsSid: sid, From: from, To: to };
  }

  private account(request: Request): Reply {
    this.authenticate(request);
    return { status: 200, body: { sid: this.accountSid, status: this.accountStatus, type: 'Full' } };
  }

  private async send(request: Request): Promise<Reply> {
    this.authenticate(request);
    const {
      To: to,
      From: from,
      Body: body = '',
      MediaUrl = [],
      StatusCallback,
      ValidityPeriod,
    } = request.body ?? {};
    const mediaUrls: string[] = [MediaUrl].flat();
    const validityPeriod = ValidityPeriod && Number(ValidityPeriod);
    if (!/^\+\d{7,15}$/.test(to)) return twilioError(400, 21211, `Invalid 'To' Phone Number: ${to}`);
    if (!from) return twilioError(400, 21603, "A 'From' phone number is required");
    if (!body && mediaUrls.length === 0) return twilioError(400, 21602, 'Message body is required');
    if (mediaUrls.length > 10) return twilioError(400, 21623, 'Number of media files exceeds allowed limit');
    if (!mediaUrls.every((url) => /^https?:\/\//.test(url) && URL.canParse(url)))
      return twilioError(400, 21620, 'Invalid media URL(s)');
    if (body.length > 1600) return twilioError(400, 21617, 'The body exceeds the 1600 character limit');
    if (validityPeriod < 1 || validityPeriod > 36_000)
      return twilioError(400, 20001, 'Invalid ValidityPeriod');
    if (this.isOnInternet && /^https?:\/\/(127\.|localhost|10\.|192\.168\.)/.test(StatusCallback))
      return twilioError(400, 21609, `The StatusCallback URL ${StatusCallback} is not a valid URL.`);

    const { files, errorCode } = await fetchMedia(mediaUrls);
    const message: TwilioMessage = {
      sid: newSid(mediaUrls.length > 0 ? 'MM' : 'SM'),
      from,
      to,
      body,
      status: 'queued',
      statusCallback: StatusCallback,
      validityPeriod,
      ...(mediaUrls.length > 0 && { mediaUrls, media: withSids(files) }),
      createdAt: new Date(),
    };
    this.messages.push(message);
    await this.beforeReply?.(message);
    // Twilio accepts an MMS whose files it cannot use, and then reports that it failed.
    if (errorCode && StatusCallback) this.report(message, 'failed', errorCode).catch(() => undefined);
    return { status: 201, body: this.present({ ...message, status: 'queued' }) };
  }

  /**
   * Lists messages as Twilio does: newest first, with times in whole seconds, and in pages that name the next by its
   * path.
   */
  private list(request: Request): Reply {
    this.authenticate(request);
    const query = new URLSearchParams(request.url.split('?')[1]);
    const since = Date.parse(query.get('DateSent>') ?? '1970-01-01');
    const size = Math.min(Number(query.get('PageSize') ?? 50), this.maxPageSize);
    const page = Number(query.get('Page') ?? 0);
    const all = [...this.messages, ...this.inbound]
      .filter(({ createdAt }) => createdAt.getTime() >= since)
      .sort((a, b) => a.createdAt.getTime() - b.createdAt.getTime())
      .reverse();
    query.set('Page', String(page + 1));
    const messages = all.slice(page * size, (page + 1) * size).map((message) => this.present(message));
    const next = all.length > (page + 1) * size ? `${request.path}?${query}` : null;
    return { status: 200, body: { messages, page, page_size: size, next_page_uri: next } };
  }

  private listMedia(request: Request): Reply {
    const { sid, media = [] } = this.findMessage(request);
    const list = media.map((file) => ({
      sid: file.sid,
      parent_sid: sid,
      content_type: file.contentType,
      uri: `${this.mediaPath(sid, file.sid)}.json`,
    }));
    return { status: 200, body: { media_list: list, page: 0, page_size: 50, next_page_uri: null } };
  }

  private async redirectToFile(request: Request): Promise<Reply> {
    const file = this.findMessage(request).media?.find(({ sid }) => sid === request.params.mediaSid);
    return file ? { status: 307, headers: { location: await this.storage.publish(file) } } : NOT_FOUND;
  }

  private findMessage(request: Request) {
    this.authenticate(request);
    const message = [...this.messages, ...this.inbound].find(({ sid }) => sid === request.params.sid);
    if (!message) throw new ScriptedApiError(NOT_FOUND);
    return message;
  }

  private mediaPath(sid: string, mediaSid: string) {
    return `/2010-04-01/Accounts/${this.accountSid}/Messages/${sid}/Media/${mediaSid}`;
  }

  private present({ sid, from, to, body, media = [], status, errorCode, createdAt }: TwilioMessage) {
    return {
      sid,
      account_sid: this.accountSid,
      from,
      to,
      body,
      status,
      direction: status === 'received' ? 'inbound' : 'outbound-api',
      num_media: String(media.length),
      error_code: errorCode || null,
      date_created: rfc2822(createdAt),
      date_sent: status === 'queued' ? null : rfc2822(createdAt),
      api_version: '2010-04-01',
    };
  }

  private authenticate(request: Request) {
    if (basicCredentials(request) !== `${this.accountSid}:${this.authToken}`) {
      throw new ScriptedApiError(twilioError(401, 20003, 'Authenticate'));
    }
    if (request.params.accountSid !== this.accountSid) {
      throw new ScriptedApiError(NOT_FOUND);
    }
  }
}
