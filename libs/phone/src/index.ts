/**
 * This lib is the only place that parses phone numbers. It is pure, does not use Nest, and takes its numbering plans
 * from libphonenumber. Everywhere else, a party to a message (its sender or its recipient) is a string in one of
 * three forms: an E.164 number, a short code or an alphanumeric sender name.
 *
 * Each source of numbers has its own reader: `toE164` and `toSender` for API requests, `readParties` for carriers and
 * SMPP clients, `readListedNumber` for uploaded lists, and `partiesMatching` for searches.
 */
export { handsetOf, isE164, prefixesOf, spellingsOf, toE164, toSender } from './e164.js';
export { type ListedNumber, readListedNumber } from './listed-number.js';
export { isSpellingOf, mentionPattern, replaceEveryNumber, replaceNumber } from './mentions.js';
export { type CountryCode, countryOf, isCountry, PlanFit, planFitOf } from './numbering-plan.js';
export {
  addressMatchesParty,
  type PartyHints,
  readParties,
  readParty,
  type WrittenParty,
} from './parties.js';
export { partiesMatching } from './party-search.js';
export { digitsOf, looksLikeNumber } from './written.js';
