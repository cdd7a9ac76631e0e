import { type PartyHints, prefixesOf } from '#phone';
import type { Carrier } from '../carrier.entity.js';

/** A carrier as one tenant may use it. For a tenant that borrows, `numbers` are those lent to it. */
export type Route = Pick<
  Carrier,
  | 'id'
  | 'tenantId'
  | 'type'
  | 'isActive'
  | 'numbers'
  | 'prefixes'
  | 'country'
  | 'priority'
  | 'restingUntil'
  | 'failures'
>;

export function isResting({ restingUntil }: Pick<Route, 'restingUntil'>): boolean {
  return restingUntil !== null && restingUntil.getTime() > Date.now();
}

/** The first route that is awake, or else the first. */
export function preferredRoute(routes: readonly Route[]): Route | undefined {
  return routes.find((route) => !isResting(route)) ?? routes[0];
}

/** A healthy route that ranks above the carrier, as one does that has come back since a text was routed. */
export function betterRoute(routes: readonly Route[], carrierId: string): Route | undefined {
  const best = routes.find((route) => route.id === carrierId || (route.failures === 0 && !isResting(route)));
  return best?.id === carrierId ? undefined : best;
}

/** Where a text goes at once after a carrier refused it for now: onward, never back, so that it cannot circle. */
export function nextRoute(routes: readonly Route[], carrierId: string): Route | undefined {
  return routes.slice(routes.findIndex(({ id }) => id === carrierId) + 1).find((route) => !isResting(route));
}

/** The carriers that one tenant may send through, by priority and then by age. */
export class RouteTable {
  private readonly routes: readonly Route[];

  constructor(private readonly withDisabled: readonly Route[]) {
    this.routes = withDisabled.filter(({ isActive }) => isActive);
  }

  lists(sender: string): boolean {
    return this.routes.some(({ numbers }) => numbers.includes(sender));
  }

  /** What the tenant's carriers say of where it is, for reading numbers that its clients write in national form. */
  hintsFor(sender: string): PartyHints {
    const routes = this.forSender(sender);
    return {
      country: routes.find(({ country }) => country !== null)?.country,
      numbers: this.routes.flatMap(({ numbers }) => numbers),
      prefixes: routes.flatMap(({ prefixes }) => prefixes),
    };
  }

  /** Those that list the sender, then those that take any. */
  forSender(sender: string): Route[] {
    const listing = this.routes.filter(({ numbers }) => numbers.includes(sender));
    // A catch-all sandbox must not pretend to deliver what a real carrier could not.
    const isReal = this.withDisabled.some(
      ({ type, numbers }) => type !== 'sandbox' && numbers.includes(sender),
    );
    const catchAll = this.routes.filter(
      ({ numbers, type }) => numbers.length === 0 && !(isReal && type === 'sandbox'),
    );
    return [...listing, ...catchAll];
  }

  /** Best first: by sender, then by the longest prefix of the destination, then by priority. */
  candidates(from: string, to: string): Route[] {
    const listed = (route: Route): number => Math.min(route.numbers.length, 1);
    return this.forSender(from)
      .filter((route) => matchLength(route, to) >= 0)
      .sort((a, b) => listed(b) - listed(a) || matchLength(b, to) - matchLength(a, to));
  }
}

function matchLength({ prefixes }: Route, to: string): number {
  if (prefixes.length === 0) return 0;
  return prefixesOf(to).find((prefix) => prefixes.includes(prefix))?.length ?? -1;
}
