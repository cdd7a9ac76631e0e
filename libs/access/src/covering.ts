/**
 * No credential begets a stronger one. Whatever creates, edits, rotates or revokes a key or a user asks
 * here whether the caller is at least as strong as the target.
 */
import { ForbiddenError, isWithinRanges } from '#platform';
import { rateLimitOf } from './limits/rate-limiter.js';
import type { Authority, Limits, Principal } from './principal.js';
import { reachesTenant, widerReach } from './reach.js';

const notCovered = (what: string): ForbiddenError =>
  new ForbiddenError('not_covered', `Your credential cannot manage one that is stronger: ${what}`);

/** Role, scopes and reach: enough to revoke or disable the target. */
export function assertOutranks(caller: Principal, target: Authority): void {
  if (caller.credential.inGrace) {
    throw new ForbiddenError('key_in_grace', 'A key in its grace period cannot manage credentials');
  }
  if (target.isAdmin && !caller.isAdmin) throw notCovered('it has the role admin');
  const lacking = target.scopes.filter((scope) => !caller.scopes.includes(scope));
  if (lacking.length > 0) throw notCovered(`it has ${lacking.join(', ')}`);
  const reaches =
    widerReach(caller.reach, target.reach) === caller.reach &&
    reachesTenant(caller, target.tenantId) &&
    (caller.reach !== 'app' || caller.appId === target.appId);
  if (!reaches) throw notCovered('its reach is wider');
}

/**
 * For whatever gives the target access or widens it. That outlasts the request, so an impersonating key must cover the
 * target with its own scopes and reach, and not with those that it borrows.
 */
export function assertCovers(caller: Principal, after: Authority, before?: Authority): void {
  assertCoversAsActing(caller, after, before);
  if (!caller.withoutImpersonation) return;
  try {
    assertCoversAsActing({ ...caller, ...caller.withoutImpersonation }, after, before);
  } catch (error) {
    if (!(error instanceof ForbiddenError)) throw error;
    throw new ForbiddenError(
      error.code,
      `${error.message}. What a key has by impersonation cannot be passed on`,
    );
  }
}

/**
 * Role, scopes, reach and limits, of the target as it will be and, if it exists, as it is. By itself it is enough only
 * for a change that gives nobody anything, such as a new name, or for a key's change to itself.
 */
export function assertCoversAsActing(caller: Principal, after: Authority, before?: Authority): void {
  const keptRate = before && caller.credential.kind === 'login' ? rateLimitOf(before) : 0;
  for (const target of before ? [before, after] : [after]) {
    assertOutranks(caller, target);
    assertCoversAllowlistAndExpiry(caller.limits, target.limits);
    if (caller.isAdmin) continue;
    if (rateLimitOf(target) > Math.max(rateLimitOf(caller), keptRate))
      throw notCovered('its rateLimit is higher');
    for (const cap of ['dailyCap', 'monthlyCap'] as const) {
      if (exceedsBound(target.limits[cap], caller.limits[cap])) throw notCovered(`its ${cap} is higher`);
    }
  }
}

/** For whatever returns a key. A capped key could otherwise multiply its cap. */
export function assertMayIssueKeys({ credential, limits }: Principal): void {
  if (credential.kind === 'personal-key') {
    throw new ForbiddenError('personal_key', 'A personal key cannot create or rotate keys');
  }
  if (limits.dailyCap !== null || limits.monthlyCap !== null) {
    throw new ForbiddenError('capped_key', 'A key that has a cap cannot create or rotate keys');
  }
}

function assertCoversAllowlistAndExpiry(own: Limits, target: Limits): void {
  const isInside = (range: string): boolean => isWithinRanges(range, own.allowedIps);
  if (own.allowedIps.length > 0 && !(target.allowedIps.length > 0 && target.allowedIps.every(isInside))) {
    throw notCovered('its allowedIps are wider');
  }
  if (exceedsBound(target.expiresAt, own.expiresAt)) throw notCovered('it expires later');
}

/** Null is no bound. */
function exceedsBound<Bound extends number | Date>(target: Bound | null, own: Bound | null): boolean {
  return own !== null && (target === null || target > own);
}
