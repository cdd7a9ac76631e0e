/**
 * The only place that reads a phone number. It is pure, has no Nest, and takes its numbering plans from
 * libphonenumber. Everywhere else a party to a message is a string in one of three forms: an E.164 number, a short
 * code or a sender name.
 */
export { handsetOf, isE164, prefixesOf, toE164, toSender } from './identity.js';
export { type ListedNumber, readListedNumber } from './listed-number.js';
export { type CountryCode, countryOf, isCountry } from './numbering-plan.js';
export { isWrittenAs, type PartyHints, readParties, readParty, type WrittenParty } from './parties.js';
export { partiesMatching } from './search.js';
export { digitsOf, looksLikeNumber } from './written.js';
