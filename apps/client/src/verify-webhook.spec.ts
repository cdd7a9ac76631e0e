import { randomBytes } from 'node:crypto';
import { Webhook } from 'standardwebhooks';
import { verifyWebhook, type VerifyWebhookOptions } from './verify-webhook.js';

const newSecret = () => `whsec_${randomBytes(24).toString('base64')}`;
const secret = newSecret();
const event = { type: 'sms_inbound', body: 'Grüße 😀' };
const body = JSON.stringify(event);

/** Signs with the reference library of Standard Webhooks. */
function signedHeaders(ageSeconds = 0) {
  const seconds = Math.floor(Date.now() / 1000) - ageSeconds;
  return {
    'webhook-id': 'whd_1',
    'webhook-timestamp': String(seconds),
    'webhook-signature': new Webhook(secret).sign('whd_1', new Date(seconds * 1000), body),
  };
}

const headers = signedHeaders();
const signature = headers['webhook-signature'];
const withHeader = (name: string, value?: string) => ({ headers: { ...headers, [name]: value } });
const verify = (changes: Partial<VerifyWebhookOptions>) =>
  verifyWebhook({ secret, body, headers, ...changes });

describe('verifyWebhook', () => {
  it.each([
    ['a body of bytes', { body: Buffer.from(body) }],
    ['the Headers of fetch', { headers: new Headers(headers) }],
    [
      'names in capitals',
      {
        headers: Object.fromEntries(
          Object.entries(headers).map(([name, value]) => [name.toUpperCase(), value]),
        ),
      },
    ],
    ['one right secret among several', { secret: [newSecret(), secret] }],
    [
      'one right signature among several',
      withHeader('webhook-signature', `v1,?? v1a,AAAA v1,AAAA ${signature}`),
    ],
    ['an old request within a wider tolerance', { headers: signedHeaders(600), toleranceSeconds: 900 }],
  ])('accepts %s', async (_, changes) => {
    expect(await verify(changes)).toEqual(event);
  });

  it.each([
    ['another body', { body: `${body} ` }, 'wrong_signature'],
    ['another secret', { secret: newSecret() }, 'wrong_signature'],
    ['an empty list of secrets', { secret: [] }, 'wrong_signature'],
    ['another id', withHeader('webhook-id', 'whd_2'), 'wrong_signature'],
    [
      'another timestamp',
      withHeader('webhook-timestamp', signedHeaders(100)['webhook-timestamp']),
      'wrong_signature',
    ],
    ['an empty signature', withHeader('webhook-signature', 'v1,'), 'wrong_signature'],
    [
      'the start of the signature',
      withHeader('webhook-signature', signature.slice(0, 23)),
      'wrong_signature',
    ],
    ['another version', withHeader('webhook-signature', signature.replace('v1', 'v2')), 'wrong_signature'],
    ['an old request', { headers: signedHeaders(600) }, 'stale_timestamp'],
    ['a request from the future', { headers: signedHeaders(-600) }, 'stale_timestamp'],
    ['a timestamp that is no number', withHeader('webhook-timestamp', 'now'), 'stale_timestamp'],
    ['a request with no signature', withHeader('webhook-signature'), 'missing_header'],
  ])('refuses %s', async (_, changes, code) => {
    await expect(verify(changes)).rejects.toMatchObject({ name: 'WebhookVerificationError', code });
  });

  it.each([
    ['a parsed body', { body: event as never }, /raw body/],
    ['a secret that is not set', { secret: undefined }, /signing secret/],
    ['an empty secret', { secret: 'whsec_' }, /signing secret/],
  ])("names the caller's mistake of %s", async (_, changes, message) => {
    await expect(verify(changes)).rejects.toThrow(message);
  });
});
