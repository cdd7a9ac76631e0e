import { createHmac, hash } from 'node:crypto';
import { isSameSecret } from '../../callbacks/signatures.js';

/** These are Vonage's names. The first is a plain hash, and the others are HMACs. */
export const SIGNATURE_METHODS = ['md5hash', 'md5', 'sha1', 'sha256', 'sha512'] as const;
export type SignatureMethod = (typeof SIGNATURE_METHODS)[number];

/**
 * Checks the `sig` field, which covers all the others. The signed timestamp may be of any age, because Vonage repeats a
 * callback for a day.
 */
export function isSignedByVonage(
  fields: ReadonlyMap<string, string>,
  secret: string,
  method: SignatureMethod = 'md5hash',
): boolean {
  const signed = [...fields.keys()]
    .filter((name) => name !== 'sig')
    .sort()
    .map((name) => `&${name}=${(fields.get(name) ?? '').replace(/[&=]/g, '_')}`)
    .join('');
  const expected =
    method === 'md5hash'
      ? hash('md5', signed + secret)
      : createHmac(method, secret).update(signed).digest('hex');
  return isSameSecret(fields.get('sig')?.toLowerCase() ?? '', expected);
}
