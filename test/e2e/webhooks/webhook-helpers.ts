import type { ServerResponse } from 'node:http';
import { Webhook } from 'standardwebhooks';
import { type Client, eventually, Receiver, TEXT } from '../../harness/index.js';

export const ENDPOINTS = '/v1/webhook-endpoints';
export const DELIVERIES = '/v1/webhook-deliveries';
export const SUBSCRIBE = '/v1/triggers/sms-received/subscribe';
export const REPLY = { from: TEXT.to, to: TEXT.from, body: 'Thanks "a lot" \\ 😀\n' };

type Request = Receiver['requests'][number];

/** Returns a function that starts a new webhook receiver. All of them are stopped when the file ends. */
export function useReceivers() {
  const started: Receiver[] = [];
  afterAll(() => Promise.all(started.map((receiver) => receiver.stop())));
  return async (respond?: Receiver['respond']) => {
    const receiver = await new Receiver().start();
    if (respond) receiver.respond = respond;
    started.push(receiver);
    return receiver;
  };
}

export const answer =
  (status: number, headers = {}, body = '') =>
  (response: ServerResponse) =>
    response.writeHead(status, headers).end(body);

/** Throws unless the `standardwebhooks` package accepts the signature. */
export const verify = (secret: string, { raw, headers }: Request) => new Webhook(secret).verify(raw, headers);

export async function addEndpoint(api: Client, url: string, fields: object = {}) {
  const { body } = await api.post(ENDPOINTS, { url, events: ['sms_inbound'], ...fields }).expect(201);
  return { ...body, path: `${ENDPOINTS}/${body.endpointId}` };
}

export async function simulateInbound(api: Client, fields: object = {}): Promise<string> {
  return (await api.post('/v1/sandbox/inbound', { ...REPLY, ...fields }).expect(202)).body.messageId;
}

export function received(receiver: Receiver, count: number) {
  return eventually(() => {
    expect(receiver.requests).toHaveLength(count);
    return receiver.requests;
  });
}

export async function deliveries(api: Client, query = '') {
  return (await api.get(`${DELIVERIES}?${query}`).expect(200)).body.deliveries;
}

/** Polls until the delivery log, newest first, matches, and returns it. */
export function waitForDeliveries(api: Client, expected: object[], query = '') {
  return eventually(async () => {
    const found = await deliveries(api, query);
    expect(found).toMatchObject(expected);
    return found;
  });
}
