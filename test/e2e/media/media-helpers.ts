import { buffer } from 'node:stream/consumers';
import { type BaseGateway, type Client, eventually, Receiver, TEXT } from '../../harness/index.js';
import { MediaHost } from '../../simulators/media-host.js';
import { messageOf } from '../forgetting/forgetting-helpers.js';

/** Starts a host of media and a webhook receiver for a file's tests, and returns helpers that use them. */
export function useMedia(gateway: BaseGateway) {
  const [host, receiver] = [new MediaHost(), new Receiver()];
  beforeAll(() => Promise.all([host.start(), receiver.start()]));
  afterAll(() => Promise.all([host.stop(), receiver.stop()]));
  const eventsOf = (messageId: string) =>
    receiver.requests.map(({ body }) => body).filter((event) => event.messageId === messageId);
  return {
    host,
    eventsOf,
    addTenant: (parentId?: string) => gateway.tenant({ parentId, webhookUrl: receiver.url }),
    waitForEvent: (messageId: string) =>
      eventually(() => {
        expect(eventsOf(messageId)).toHaveLength(1);
        return eventsOf(messageId)[0];
      }, 60_000),
  };
}

/** Plays an MMS from a handset on a sandbox carrier, and returns its id. */
export async function playMms(api: Client, mediaUrls: string[], fields: object = {}): Promise<string> {
  const mms = { from: TEXT.to, to: TEXT.from, body: 'Look', mediaUrls, ...fields };
  return (await api.post('/v1/sandbox/inbound', mms).expect(202)).body.messageId;
}

/** Moves a message that no worker is fetching, and all that goes by its time, into the past. */
export function ageMms(gateway: BaseGateway, messageId: string, ageMs: number) {
  return gateway.query(
    `WITH fetches AS (UPDATE media_fetches SET message_created_at = $2, due_at = now() WHERE message_id = $1),
       files AS (UPDATE media_files SET message_created_at = $2 WHERE message_id = $1)
     UPDATE messages SET created_at = $2, updated_at = $2 WHERE id = $1`,
    [messageId, new Date(Date.now() - ageMs)],
  );
}

/** Waits until no file of the message is still being fetched, and returns the message. */
export function settled(api: Client, messageId: string) {
  return eventually(async () => {
    const message = await messageOf(api, messageId);
    expect(message.pendingMedia).toBe(0);
    return message;
  }, 60_000);
}

/** Gets a file by its `url`. The reply's `body` is its bytes. */
export function download(api: Client, url: string) {
  return api
    .get(new URL(url).pathname)
    .buffer(true)
    .parse(
      (response, done) =>
        void buffer(response).then((bytes) =>
          done(null, response.statusCode === 200 ? bytes : JSON.parse(String(bytes))),
        ),
    );
}

export const mediaStepsOf = async (api: Client, messageId: string): Promise<string[]> =>
  (await api.timeline(messageId)).filter(({ type }) => type === 'media').map(({ detail }) => detail);
