import type { WrittenParty } from '#phone';
import type { Address } from './codec/pdu.js';

/** Type of number (TON), which says how an address is to be read. */
const Ton = {
  international: 1,
  national: 2,
  networkSpecific: 3,
  subscriber: 4,
  alphanumeric: 5,
  abbreviated: 6,
};
/** Numbering plan indicator (NPI). */
const Npi = { unknown: 0, e164: 1 };

const DIGITS = /^\d+$/;

const FORM_BY_TON = new Map<number, WrittenParty['form']>([
  [Ton.international, 'international'],
  [Ton.national, 'national'],
  [Ton.subscriber, 'national'],
  [Ton.networkSpecific, 'short-code'],
  [Ton.abbreviated, 'short-code'],
]);

/** Writes an E.164 number, a short code or an alphanumeric sender as an SMPP address. */
export function toAddress(party: string): Address {
  if (party.startsWith('+')) return { ton: Ton.international, npi: Npi.e164, value: party.slice(1) };
  return { ton: DIGITS.test(party) ? Ton.networkSpecific : Ton.alphanumeric, npi: Npi.unknown, value: party };
}

/** Returns an address in the shape that `#phone` parses: its value, and the form that its TON claims. */
export function fromAddress({ ton, value }: Address): WrittenParty {
  return { value, form: FORM_BY_TON.get(ton) };
}
