import { hash, randomBytes } from 'node:crypto';

/** Generates a secret token: the prefix, followed by 128 random bits in hexadecimal. */
export function newToken(prefix: string): string {
  return prefix + randomBytes(16).toString('hex');
}

/**
 * Returns the hash that is stored in place of a token. A fast hash is enough, because a token is too random to
 * guess.
 */
export function sha256(token: string): string {
  return hash('sha256', token);
}
