import { InvalidInputError } from '../errors/domain-error.js';

const MAX_DEPTH = 8;
const UNSTORABLE = /[\0\p{Surrogate}]/u;

/** Whether PostgreSQL can hold the text: it has no NUL and no half of a surrogate pair. */
export function isStorable(text: string): boolean {
  return !UNSTORABLE.test(text);
}

/** For text that cannot be refused, such as what a carrier hands over. */
export function toStorable(text: string): string {
  return text.replace(new RegExp(UNSTORABLE, 'gu'), '\uFFFD');
}

/** Refuses input that would fail further in: text that cannot be stored, and nesting without end. */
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
