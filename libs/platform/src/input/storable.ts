import { InvalidInputError } from '../errors/domain-error.js';

const MAX_DEPTH = 8;
const UNSTORABLE = /[\0\p{Surrogate}]/u;

/** Tells whether PostgreSQL can store the string, which it cannot if there is a NUL or half of a surrogate pair. */
export function isStorable(text: string): boolean {
  return !UNSTORABLE.test(text);
}

/**
 * Replaces what PostgreSQL cannot store with U+FFFD. Use it for input that cannot be refused, such as an inbound
 * message from a carrier.
 */
export function toStorable(text: string): string {
  return isStorable(text) ? text : text.replace(new RegExp(UNSTORABLE, 'gu'), '\uFFFD');
}

/** Refuses input that would cause a 500 further in: a string that cannot be stored, or very deep nesting. */
export function assertStorable(value: unknown, field: string, depth = 0): void {
  if (typeof value === 'string' && !isStorable(value)) {
    throw new InvalidInputError(`${toStorable(field)} must not contain NUL or a lone surrogate`, field);
  }
  if (typeof value !== 'object' || value === null) return;
  if (depth > MAX_DEPTH) throw new InvalidInputError(`${toStorable(field)} is nested too deeply`, field);
  for (const [name, inner] of Object.entries(value)) {
    assertStorable(name, 'A field name');
    assertStorable(inner, depth === 0 ? name : field, depth + 1);
  }
}
