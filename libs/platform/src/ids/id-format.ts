import { randomFillSync } from 'node:crypto';
import { monotonicFactory } from 'ulid';
import { HOUR } from '../config/duration.js';

/** One kind of id, such as a message's: how it is recognised, and what routes and errors call it. */
export interface IdFormat {
  readonly name: string;
  readonly pattern: RegExp;
  readonly example: string;
}

export interface RandomIdFormat extends IdFormat {
  create(): string;
}

/** Random bytes are drawn 4 KB at a time, because a system call for each id would slow down every send. */
const randomPool = Buffer.alloc(4096);
let used = randomPool.length;

function randomHex(digits: number): string {
  if (used + digits / 2 > randomPool.length) {
    randomFillSync(randomPool);
    used = 0;
  }
  return randomPool.toString('hex', used, (used += digits / 2));
}

/** Defines ids that are a prefix and random hexadecimal digits, such as `msg_5f1c9a07d3e2`. `digits` must be even. */
export function hexId(name: string, prefix: string, digits: number): RandomIdFormat {
  return {
    name,
    pattern: new RegExp(`^${prefix}[0-9a-f]{${digits}}$`),
    example: prefix + '5f1c9a07d3e2b846'.repeat(2).slice(0, digits),
    create: () => prefix + randomHex(digits),
  };
}

const HOUR_DIGITS = 5;

export interface HourlyIdFormat extends IdFormat {
  /** Returns what all the ids of the hour that contains `at` start with. */
  prefixAt(at: Date): string;

  /** Returns the start of the hour that an id names. For an id that is wholly random, this means nothing. */
  hourOf(id: string): Date;
}

/**
 * Defines ids that look like those of `hexId`, and whose first five digits count the hours since 1970. Such an id
 * tells which partition holds its row. Whoever makes one must choose the other digits, and keep them unique in that hour.
 */
export function hourlyHexId(name: string, prefix: string, digits: number): HourlyIdFormat {
  const { pattern, example } = hexId(name, prefix, digits);
  const prefixAt = (at: Date): string =>
    prefix +
    Math.floor(at.getTime() / HOUR)
      .toString(16)
      .padStart(HOUR_DIGITS, '0');
  return {
    name,
    pattern,
    example,
    prefixAt,

    hourOf: (id) =>
      new Date((Number.parseInt(id.slice(prefix.length, prefix.length + HOUR_DIGITS), 16) || 0) * HOUR),
  };
}

const nextUlid = monotonicFactory();

/** Defines ids that are ULIDs, which sort in the order of their creation. */
export function ulidId(name: string): RandomIdFormat {
  return {
    name,
    pattern: /^[0-9A-HJKMNP-TV-Z]{26}$/,
    example: '01KC8Z3V5QW7N2M4T6R8XHBD9E',
    create: () => nextUlid(),
  };
}
