import { createPublicKey, verify } from 'node:crypto';
import { MINUTE, SECOND } from '#platform';
import { headerOf } from '../../callbacks/callback-fields.js';
import type { CallbackRequest } from '../../callbacks/callback-request.js';

/** A callback that was signed further from now than this, either way, may be a replay. */
const TOLERANCE_MS = 5 * MINUTE;

/** Checks Telnyx's Ed25519 signature, which covers the time and the body. `publicKey` is 32 raw bytes in base64. */
export function isSignedByTelnyx(
  request: Pick<CallbackRequest, 'headers' | 'bytes'>,
  publicKey: string,
): boolean {
  const timestamp = headerOf(request, 'telnyx-timestamp');
  const isRecent = Math.abs(Date.now() - Number(timestamp) * SECOND) <= TOLERANCE_MS;
  if (!isRecent) return false;
  const x = Buffer.from(publicKey, 'base64').toString('base64url');
  return verify(
    null,
    Buffer.concat([Buffer.from(`${timestamp}|`), request.bytes]),
    createPublicKey({ format: 'jwk', key: { kty: 'OKP', crv: 'Ed25519', x } }),
    Buffer.from(headerOf(request, 'telnyx-signature-ed25519'), 'base64'),
  );
}
