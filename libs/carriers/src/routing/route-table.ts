/**
 * The rules that choose a carrier for a message, free of any I/O. `RouteTable.candidates` ranks the carriers that can
 * take a message. The functions above it then pick one from that ranking, by the carriers' health.
 */
import { countryOf, isE164, type PartyHints, prefixesOf } from '#phone';
import type { CarrierCapabilities } from '../carrier-definition.js';
import type { Carrier } from '../carrier.entity.js';
import { findUnmetNeed, type MessageContent } from './message-needs.js';

/** The made-up number from which a sandbox that lists none sends, if a request names no sender. */
const SANDBOX_SENDER = '+15550001111';

/**
 * A carrier as one tenant may use it. For a tenant that borrows from it, `numbers` are those lent to it. A carrier that
 * is also shared with that tenant gives it a second route, for the other numbers.
 */
export type Route = Pick<
  Carrier,
  | 'id'
  | 'tenantId'
  | 'type'
  | 'isActive'
  | 'canSend'
  | 'numbers'
  | 'prefixes'
  | 'country'
  | 'priority'
  | 'restingUntil'
  | 'failures'
  | 'updatedAt'
> & {
  /** On a route that comes from sharing, the lent numbers that it must not send from. No other route has this list. */
  readonly withheldNumbers?: readonly string[] | null;
};

/** What routing reads of a message. */
export interface RoutedMessage extends MessageContent {
  readonly from: string;
  readonly to: string;
}

/** Whether the tenant has the route because its carrier is shared, rather than by owning it or by a loan. */
export function comesFromSharing({ withheldNumbers }: Route): boolean {
  return Array.isArray(withheldNumbers);
}

/** Whether the carrier's circuit breaker is open, so that it gets no messages for now. */
export function isResting({ restingUntil }: Pick<Route, 'restingUntil'>): boolean {
  return restingUntil !== null && restingUntil.getTime() > Date.now();
}

/** Returns the best route that is not resting. If all are resting, the message waits for the best of them. */
export function preferredRoute(routes: readonly Route[]): Route | undefined {
  return routes.find((route) => !isResting(route)) ?? routes[0];
}

/** Returns a healthy route that ranks above this carrier, such as one that has recovered since a message was routed. */
export function betterRoute(routes: readonly Route[], carrierId: string): Route | undefined {
  const best = routes.find((route) => route.id === carrierId || (route.failures === 0 && !isResting(route)));
  return best?.id === carrierId ? undefined : best;
}

/**
 * Returns the route to try at once after this carrier has refused a message for now. It only looks further down the
 * ranking, so that a message cannot circle between two carriers without a pause.
 */
export function nextRoute(routes: readonly Route[], carrierId: string): Route | undefined {
  return routes.slice(routes.findIndex(({ id }) => id === carrierId) + 1).find((route) => !isResting(route));
}

/**
 * The carriers that one tenant may send through. It must be given them in the order that breaks ties: those that the
 * tenant owns or borrows from, then the shared ones from the nearest tenant upwards, each by priority and then by age.
 */
export class RouteTable {
  private readonly allRoutes: readonly Route[];
  private readonly routes: readonly Route[];
  /** The enabled routes, without those of carriers that only receive. */
  private readonly sendingRoutes: readonly Route[];

  constructor(
    routes: readonly Route[],
    private readonly capabilitiesOf: (type: Route['type']) => CarrierCapabilities,
  ) {
    this.allRoutes = routes.flatMap(withoutWithheldNumbers);
    this.routes = this.allRoutes.filter(({ isActive }) => isActive);
    this.sendingRoutes = this.routes.filter(({ canSend }) => canSend);
  }

  /** Whether a carrier that can send belongs to another tenant than this one, which shares it or lends a number of it. */
  hasCarrierAbove(tenantId: string): boolean {
    return this.sendingRoutes.some((route) => route.tenantId !== tenantId);
  }

  /** Whether an enabled carrier names this sender in its `numbers`. One that takes any sender does not count. */
  listsSender(sender: string): boolean {
    return this.routes.some(({ numbers }) => numbers.includes(sender));
  }

  /** Returns each sender that an enabled carrier lists, with the best carrier that does. */
  listSenders(): Map<string, Route> {
    const senders = new Map<string, Route>();
    for (const route of this.routes)
      for (const sender of route.numbers) if (!senders.has(sender)) senders.set(sender, route);
    return senders;
  }

  /** Returns what the tenant's carriers tell of its country, for reading numbers that are written in national form. */
  hintsFor(sender: string): PartyHints {
    const routes = this.forSender(sender);
    return {
      country: routes.find(({ country }) => country !== null)?.country,
      numbers: this.routes.flatMap(({ numbers }) => numbers),
      prefixes: routes.flatMap(({ prefixes }) => prefixes),
    };
  }

  /**
   * Picks a sender for a message that names none, from the numbers of the best carrier that reaches the recipient. A
   * number in the recipient's country comes first, and then any that can be replied to. A recipient always gets the
   * same one. A sandbox is used only if no real carrier reaches the recipient. With `content`, carriers that can send
   * it come first.
   */
  chooseSender(to: string, content?: MessageContent): string | undefined {
    const isUnable = (route: Route): number =>
      Number(content !== undefined && !this.meetsNeeds(route, content));
    const reaching = this.sendingRoutes
      .filter((route) => prefixMatchLength(route, to) >= 0)
      .sort((a, b) => isUnable(a) - isUnable(b) || prefixMatchLength(b, to) - prefixMatchLength(a, to));
    const real = reaching.filter(({ type }) => type !== 'sandbox');
    const listed = (real.length > 0 ? real : reaching).find(({ numbers }) => numbers.length > 0)?.numbers;
    if (!listed) {
      const canSimulate = real.length === 0 && reaching.some((route) => takesUnlisted(route, SANDBOX_SENDER));
      return canSimulate ? SANDBOX_SENDER : undefined;
    }
    if (listed.length === 1) return listed[0];

    const country = countryOf(to);
    const numbers = listed.filter(isE164);
    const local = numbers.filter((number) => countryOf(number) === country);
    const pool = [local, numbers].find(({ length }) => length > 0) ?? listed;
    return pool[Number(to.slice(-6)) % pool.length];
  }

  /** Returns the routes that can send and list the sender, followed by those that take any sender. */
  forSender(sender: string): Route[] {
    const listing = this.sendingRoutes.filter(({ numbers }) => numbers.includes(sender));
    // If a real carrier lists the sender, even a disabled one, a catch-all sandbox must not pretend to deliver for it.
    const isRealSender = this.allRoutes.some(
      ({ type, numbers }) => type !== 'sandbox' && numbers.includes(sender),
    );
    const catchAll = this.sendingRoutes.filter(
      (route) => takesUnlisted(route, sender) && !(isRealSender && route.type === 'sandbox'),
    );
    return [...listing, ...catchAll];
  }

  /**
   * Returns the routes that can take a message, best first: those that list the sender, then those with the longest
   * prefix of the destination. The sort is stable, so the table's own order breaks ties.
   */
  candidates(message: RoutedMessage): Route[] {
    return this.reaching(message).filter((route) => this.meetsNeeds(route, message));
  }

  /** Returns the error of a message that has no candidates: what the best carrier for its addresses lacks, if there is one. */
  explainNoRoute(message: RoutedMessage): { code: string; error: string } {
    const [best] = this.reaching(message);
    const need = best && findUnmetNeed(this.capabilitiesOf(best.type), message);
    return need ?? { code: 'no_carrier', error: `No carrier sends from ${message.from} to ${message.to}` };
  }

  private meetsNeeds({ type }: Route, content: MessageContent): boolean {
    return findUnmetNeed(this.capabilitiesOf(type), content) === undefined;
  }

  private reaching({ from, to }: RoutedMessage): Route[] {
    const listed = (route: Route): number => Math.min(route.numbers.length, 1);
    const routes = this.forSender(from).filter((route) => prefixMatchLength(route, to) >= 0);
    if (routes.length < 2) return routes;
    return routes.sort(
      (a, b) => listed(b) - listed(a) || prefixMatchLength(b, to) - prefixMatchLength(a, to),
    );
  }
}

/** Takes the lent numbers off a shared route's list. A route with none left goes, as an empty list would mean any sender. */
function withoutWithheldNumbers(route: Route): Route | [] {
  if (!route.withheldNumbers?.length || route.numbers.length === 0) return route;
  const withheld = new Set(route.withheldNumbers);
  const numbers = route.numbers.filter((number) => !withheld.has(number));
  return numbers.length > 0 ? { ...route, numbers } : [];
}

/** Whether the route takes this sender because it lists none. */
function takesUnlisted({ numbers, withheldNumbers }: Route, sender: string): boolean {
  return numbers.length === 0 && !withheldNumbers?.includes(sender);
}

/** Returns the length of the route's longest prefix of `to`: 0 if it serves everywhere, and -1 if it does not match. */
function prefixMatchLength({ prefixes }: Route, to: string): number {
  if (prefixes.length === 0) return 0;
  return prefixesOf(to).find((prefix) => prefixes.includes(prefix))?.length ?? -1;
}
