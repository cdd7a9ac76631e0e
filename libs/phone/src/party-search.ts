import { spellingsOf, toE164 } from './e164.js';
import { dial, PLAN_COUNTRIES, PlanFit, planFitOf } from './numbering-plan.js';
import { digitsOf, stripInvisible } from './written.js';

/** A search with fewer digits than this is looked for as it was typed, since it may be a short code. */
const SHORTEST_NATIONAL = 7;

/**
 * Lists the stored senders and recipients that a search term can mean. A search names no country, so a number with no
 * plus is looked for in every country whose numbering plan it fits.
 */
export function partiesMatching(search: string): string[] {
  // In a query string that was not URL-encoded, a plus arrives as a space.
  const exact = toE164(search.replace(/^ (?=\d)/, '+'));
  if (exact) return spellingsOf(exact);
  const digits = digitsOf(search);
  if (digits === undefined || digits.length < SHORTEST_NATIONAL)
    return [...new Set([search, stripInvisible(search)])];

  const international = toE164(`+${digits.replace(/^(00|011)/, '')}`);
  const national = PLAN_COUNTRIES.flatMap((country) => toE164(dial(digits, country) ?? '') ?? []).filter(
    (number) => planFitOf(number) > PlanFit.impossible,
  );
  return [...new Set([digits, ...[international ?? [], national].flat().flatMap(spellingsOf)])];
}
