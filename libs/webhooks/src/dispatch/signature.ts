import { createHmac, randomBytes } from 'node:crypto';

const SECRET_PREFIX = 'whsec_';

export function newSigningSecret(): string {
  return SECRET_PREFIX + randomBytes(24).toString('base64');
}

/** Returns the HMAC key that a secret encodes: the base64 after its prefix. */
export function signingKeyOf(secret: string): Buffer {
  return Buffer.from(secret.slice(SECRET_PREFIX.length), 'base64');
}

/**
 * Signs a request as Standard Webhooks (https://www.standardwebhooks.com) specifies. There is one `v1`
 * signature for each key, so that a receiver can verify with either secret during a rotation. `timestamp` is
 * in Unix seconds.
 */
export function signatureOf(keys: readonly Buffer[], id: string, timestamp: string, body: string): string {
  const sign = (key: Buffer): string =>
    `v1,${createHmac('sha256', key).update(`${id}.${timestamp}.${body}`).digest('base64')}`;
  return keys.map(sign).join(' ');
}
