import { spellingsOf, toE164 } from './identity.js';
import { dial, Fit, fitOf, PLAN_COUNTRIES } from './numbering-plan.js';
import { digitsOf, visible } from './written.js';

const SHORTEST_NATIONAL = 7;

/**
 * The stored parties that a search can mean. Nobody says which country a search is in, so a number with no plus is
 * looked for in every country whose plan it fits. In a query that was not encoded, a plus arrives as a space.
 */
export function partiesMatching(search: string): string[] {
  const exact = toE164(search.replace(/^ (?=\d)/, '+'));
  if (exact) return spellingsOf(exact);
  const digits = digitsOf(search);
  if (digits === undefined || digits.length < SHORTEST_NATIONAL)
    return [...new Set([search, visible(search)])];

  const international = toE164(`+${digits.replace(/^(00|011)/, '')}`);
  const national = PLAN_COUNTRIES.flatMap((country) => toE164(dial(digits, country) ?? '') ?? []).filter(
    (number) => fitOf(number) > Fit.impossible,
  );
  return [...new Set([digits, ...[international ?? [], national].flat().flatMap(spellingsOf)])];
}
