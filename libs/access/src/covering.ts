/**
 * The rules that keep a credential from producing a stronger one.
 *
 * A caller *covers* a key or a user when it is at least as strong in every respect: role, scopes, reach, IP allowlist,
 * expiry, rate limit and message caps. Code that manages a key or a user picks one of three checks:
 *
 * `assertOutranks` is for taking access away, `assertCoversAsActing` for a change that grants nothing new, and
 * `assertCovers` for anything that grants access. Each throws a 403 that names what is stronger.
 */
import { ForbiddenError, isWithinRanges } from '#platform';
import { rateLimitOf } from './limits/rate-limiter.js';
import type { Authority, Limits, Principal } from './principal.js';
import { reachesTenant, widerReach } from './reach.js';

const notCovered = (reason: string): ForbiddenError =>
  new ForbiddenError('not_covered', `Your credential cannot manage one that is stronger: ${reason}`);

/** Checks role, scopes and reach, but not limits. That is enough to revoke or disable the target. */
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
 * The check for a change that gives the target access or widens it. Such access outlasts the request, so a key that
 * impersonates a user must cover the target with its own scopes and reach, and not only with those that it borrows.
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
 * Checks role, scopes, reach and limits against the target as it will be (`after`) and, if it already exists, as it is
 * (`before`). What the caller borrows by impersonation counts here. So this check alone is enough only for a change
 * that grants nothing, such as a new name, or for a key's change to itself.
 */
export function assertCoversAsActing(caller: Principal, after: Authority, before?: Authority): void {
  // A login may leave in place a rate limit that an admin has raised, so that it can still edit and rotate that key.
  const keptRateLimit = before && caller.credential.kind === 'login' ? rateLimitOf(before) : 0;
  for (const target of before ? [before, after] : [after]) {
    assertOutranks(caller, target);
    assertCoversAllowlistAndExpiry(caller.limits, target.limits);
    // Only an admin may set a rate limit or a cap above its own.
    if (caller.isAdmin) continue;
    if (rateLimitOf(target) > Math.max(rateLimitOf(caller), keptRateLimit)) {
      throw notCovered('its rateLimit is higher');
    }
    for (const cap of ['dailyCap', 'monthlyCap'] as const) {
      if (exceedsBound(target.limits[cap], caller.limits[cap])) throw notCovered(`its ${cap} is higher`);
    }
  }
}

/**
 * The extra check for any call that returns a key's secret. A personal key manages no keys, and a key with a message
 * cap could multiply its cap by making more keys.
 */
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

/** Tells whether the target's bound is looser than the caller's own. Null means unbounded. */
function exceedsBound<Bound extends number | Date>(target: Bound | null, own: Bound | null): boolean {
  return own !== null && (target === null || target > own);
}
