const HALF_BITS = 14;
const HALF_MASK = 2 ** HALF_BITS - 1;

/** How many serial numbers there are. They fill the seven hexadecimal digits of an id that follow its hour. */
export const SERIALS = 2 ** (2 * HALF_BITS);

/**
 * Maps each serial number to another, and no two to the same one (a Feistel network, with a round for each key). Ids
 * then look random, and a tenant cannot tell from two of its own how many messages others sent between them.
 */
export function shuffleSerial(serial: number, keys: Iterable<number>): number {
  let left = serial >>> HALF_BITS;
  let right = serial & HALF_MASK;
  for (const key of keys) {
    const mixed = Math.imul(right ^ key, 0x9e3779b1);
    const next = left ^ (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> (32 - HALF_BITS));
    left = right;
    right = next;
  }
  return (left << HALF_BITS) | right;
}
