import { randomInt } from 'node:crypto';
import { sha256 } from '#platform';
import type { ApiKey } from './api-key.entity.js';

/**
 * The prefixes of keys: Postern's own, personal keys, and those that Swift and LynSMS clients expect. A key of any
 * prefix works on every route.
 */
const TOKEN_PREFIXES = ['sgw_', 'sk_', 'apik_', 'ds_live_'] as const;
export type TokenPrefix = (typeof TOKEN_PREFIXES)[number];

const UPPER_CASE_AND_DIGITS = 'ABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789';
const LETTERS_AND_DIGITS = `abcdefghijklmnopqrstuvwxyz${UPPER_CASE_AND_DIGITS}`;

export function tokenPrefixOf(token: string): TokenPrefix {
  return TOKEN_PREFIXES.find((prefix) => token.startsWith(prefix)) ?? 'sgw_';
}

/** Returns what is stored of a token: its hash, and enough of its start to tell keys apart. */
export function toStoredToken(token: string): Pick<ApiKey, 'tokenHash' | 'prefix'> {
  return { tokenHash: sha256(token), prefix: token.slice(0, tokenPrefixOf(token).length + 4) };
}

function randomString(alphabet: string, length: number): string {
  return Array.from({ length }, () => alphabet.charAt(randomInt(alphabet.length))).join('');
}

/** These two are as long as SMPP allows: 15 characters for a system id, and 8 for a password. */
export const newSmppSystemId = (): string => randomString(UPPER_CASE_AND_DIGITS, 15);
export const newSmppSecret = (): string => randomString(LETTERS_AND_DIGITS, 8);
