/** Verifies a webhook as Standard Webhooks (https://www.standardwebhooks.com) specifies, with Web Crypto alone. */
import type { Schemas } from './types.js';
import { WebhookVerificationError } from './webhook-verification-error.js';

/** What a webhook carries. Tell the kinds apart by `type`, which only a trigger's payload lacks. */
export type WebhookEvent =
  | Schemas['InboundEvent']
  | Schemas['StatusEvent']
  | Schemas['TestEvent']
  | (Schemas['TriggerEvent'] & { type?: undefined });

type HeaderRecord = Record<string, string | string[] | undefined>;

export interface VerifyWebhookOptions {
  /** The signing secret, `whsec_…`. Give several to accept any of them. */
  secret: string | readonly string[];
  /** The body exactly as it arrived. JSON that was parsed and written again has another signature. */
  body: string | Uint8Array;
  headers: Headers | HeaderRecord;
  /** How far `webhook-timestamp` may be from this machine's clock, which limits replays. The default is 300. */
  toleranceSeconds?: number;
}

const HMAC = { name: 'HMAC', hash: 'SHA-256' };

/** Returns the event of a genuine webhook, and throws a `WebhookVerificationError` for any other request. */
export async function verifyWebhook(options: VerifyWebhookOptions): Promise<WebhookEvent> {
  const { secret, body, headers, toleranceSeconds = 300 } = options;
  const keys = await Promise.all([secret].flat().map(importKey));
  const text = textOf(body);
  const id = requireHeader(headers, 'webhook-id');
  const timestamp = requireHeader(headers, 'webhook-timestamp');
  const signatures = parseSignatures(requireHeader(headers, 'webhook-signature'));

  const isFresh = Math.abs(Date.now() / 1000 - Number(timestamp)) <= toleranceSeconds;
  if (!isFresh) {
    const message = `webhook-timestamp is not within ${toleranceSeconds} seconds of now`;
    throw new WebhookVerificationError('stale_timestamp', message);
  }

  const signed = new TextEncoder().encode(`${id}.${timestamp}.${text}`);
  for (const key of keys) {
    for (const signature of signatures) {
      // `verify` compares in constant time.
      if (await crypto.subtle.verify(HMAC, key, signature, signed)) return JSON.parse(text) as WebhookEvent;
    }
  }
  throw new WebhookVerificationError('wrong_signature', 'No signature matches the secret and the body');
}

function textOf(body: unknown): string {
  if (typeof body === 'string') return body;
  if (ArrayBuffer.isView(body)) return new TextDecoder('utf-8', { ignoreBOM: true }).decode(body);
  throw new TypeError('body must be the raw body of the request, as a string or bytes, and not parsed JSON');
}

function requireHeader(headers: Headers | HeaderRecord, name: string): string {
  const value = isHeaders(headers)
    ? headers.get(name)
    : Object.entries(headers).find(([each]) => each.toLowerCase() === name)?.[1];
  if (!value) throw new WebhookVerificationError('missing_header', `The header ${name} is missing`);
  return [value].flat().join(' ');
}

const isHeaders = (headers: Headers | HeaderRecord): headers is Headers => typeof headers.get === 'function';

/** The header has one signature for each secret in use, so two during a rotation. Other versions than `v1` are skipped. */
function parseSignatures(header: string): Uint8Array<ArrayBuffer>[] {
  return header
    .split(' ')
    .flatMap((entry) => (entry.startsWith('v1,') && decodeBase64(entry.slice(3))) || []);
}

function importKey(secret: unknown): Promise<CryptoKey> {
  const bytes = typeof secret === 'string' ? decodeBase64(secret.replace(/^whsec_/, '')) : undefined;
  if (!bytes?.length) throw new TypeError('secret must be a signing secret, which starts with whsec_');
  return crypto.subtle.importKey('raw', bytes, HMAC, false, ['verify']);
}

function decodeBase64(text: string): Uint8Array<ArrayBuffer> | undefined {
  try {
    return Uint8Array.from(atob(text), (character) => character.charCodeAt(0));
  } catch {
    return undefined;
  }
}
