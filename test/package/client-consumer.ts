/**
 * A user's program, which client-tarball.e2e-spec.ts type-checks against the installed client. It is never run. Each
 * expected error shows that a type is exact, since `any` would let the line pass.
 */
import { createPosternClient, PosternError, type Schemas, verifyWebhook } from 'postern-client';

const postern = createPosternClient({ baseUrl: 'http://127.0.0.1:3000', apiKey: 'sgw_example' });
const body = { to: '+15551234567', from: '+15550001111', body: 'Hello' };

export async function send(): Promise<string> {
  // @ts-expect-error A send needs a body.
  await postern.POST('/v1/sms/send');
  // @ts-expect-error A number is a string.
  await postern.POST('/v1/sms/send', { body: { ...body, to: 15551234567 } });
  // @ts-expect-error The routes of other products are left out.
  await postern.GET('/api/v1/account');
  // @ts-expect-error The path has a parameter.
  await postern.GET('/v1/sms/status/{messageId}');
  await postern.GET('/v1/me');

  const { data } = await postern.POST('/v1/sms/send', { body, signal: AbortSignal.timeout(1000) });
  // @ts-expect-error The reply has no such field.
  void data.sid;
  return data.messageId;
}

export async function listFailed(): Promise<Schemas['MessageDto'][]> {
  // @ts-expect-error This route has no pages.
  postern.list('/v1/me');
  // @ts-expect-error The list has no such filter.
  postern.list('/v1/sms/messages', { query: { colour: 'red' } });

  const messages = [];
  for await (const message of postern.list('/v1/sms/messages', { query: { limit: 50 } })) {
    // @ts-expect-error A message has no such field.
    void message.sid;
    if (message.status === 'failed') messages.push(message);
  }
  return messages;
}

export async function receive(request: Request): Promise<string | undefined> {
  const event = await verifyWebhook({
    secret: 'whsec_',
    body: await request.text(),
    headers: request.headers,
  });
  // @ts-expect-error Only some events have a status.
  void event.status;
  if (event.type === 'sms_status') return event.status;
  return event.type === undefined ? event.text : undefined;
}

export const codeOf = (error: unknown): string | null => (error instanceof PosternError ? error.code : null);
