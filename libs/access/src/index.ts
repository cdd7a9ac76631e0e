export { AccessModule } from './access.module.js';
export { AuthenticationService } from './authentication.service.js';
export { assertCovers, assertCoversAsActing, assertMayIssueKeys, assertOutranks } from './covering.js';
export { CredentialMaker, MakerDto, makerOf, presentMaker } from './credential-maker.js';
export { Caller, callerOf, ClientAddress, clientAddressOf } from './caller.js';
export { CREDENTIAL_SOURCES, type CredentialSource } from './credential-source.js';
export { RevocationWatcher } from './revocation-watcher.js';
export { LastAdminPolicy } from './last-admin-policy.js';
export { IpLockoutService, type LockedAddress } from './limits/ip-lockout.service.js';
export { rateLimitOf, RateLimiter } from './limits/rate-limiter.js';
export { SlidingWindowCounter } from './limits/sliding-window-counter.js';
export * from './principal.js';
export * from './reach.js';
export * from './credential-errors.js';
export * from './roles.js';
export {
  AdminOnly,
  AdminOr,
  assertScopes,
  LoginOnly,
  Public,
  type RouteRule,
  routeRuleOf,
  Scopes,
} from './route-rule.js';
export * from './scopes.js';
export * from './surface.js';
