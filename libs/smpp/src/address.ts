import type { WrittenParty } from '#phone';
import type { Address } from './codec/pdu.js';

const Ton = {
  international: 1,
  national: 2,
  networkSpecific: 3,
  subscriber: 4,
  alphanumeric: 5,
  abbreviated: 6,
};
const Npi = { unknown: 0, e164: 1 };

const DIGITS = /^\d+$/;

const FORMS = new Map<number, WrittenParty['form']>([
  [Ton.international, 'international'],
  [Ton.national, 'national'],
  [Ton.subscriber, 'national'],
  [Ton.networkSpecific, 'short-code'],
  [Ton.abbreviated, 'short-code'],
]);

/** An E.164 number, a short code or a sender name, as SMPP writes it. */
export function toAddress(party: string): Address {
  if (party.startsWith('+')) return { ton: Ton.international, npi: Npi.e164, value: party.slice(1) };
  return { ton: DIGITS.test(party) ? Ton.networkSpecific : Ton.alphanumeric, npi: Npi.unknown, value: party };
}

/** The address with what its type of number claims, for `#phone` to read. */
export function fromAddress({ ton, value }: Address): WrittenParty {
  return { value, form: FORMS.get(ton) };
}
