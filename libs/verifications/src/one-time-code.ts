import { randomInt, timingSafeEqual } from 'node:crypto';
import { sha256 } from '#platform';

export const CODE_PLACEHOLDER = '{{code}}';
export const CODE_LENGTH = { min: 4, max: 10, byDefault: 6 } as const;

/** Returns random digits from the system's secure source. Every code is as likely as any other, `000000` included. */
export function newCode(length: number): string {
  return String(randomInt(10 ** length)).padStart(length, '0');
}

/** Compares in constant time. It compares hashes, so that the time does not tell the code's length either. */
export function isSameCode(code: string, entered: string): boolean {
  return timingSafeEqual(Buffer.from(sha256(code)), Buffer.from(sha256(entered)));
}

export function fillTemplate(template: string, code: string): string {
  return template.replaceAll(CODE_PLACEHOLDER, code);
}

/**
 * Returns the text that is stored and shown. An asterisk takes the same room as a digit in every SMS alphabet, so it has
 * the same segments and the same price as the real one.
 */
export function maskTemplate(template: string, codeLength: number): string {
  return fillTemplate(template, '*'.repeat(codeLength));
}
