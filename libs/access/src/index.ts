export { AccessModule } from './access.module.js';
export { Authenticator } from './authenticator.js';
export { assertCovers, assertCoversAsActing, assertMayIssueKeys, assertOutranks } from './covering.js';
export { Maker, MakerDto, makerOf, presentMaker } from './maker.js';
export { Caller, ClientAddress, clientAddressOf } from './caller.js';
export { CREDENTIAL_SOURCES, type CredentialSource } from './credential-source.js';
export { CredentialWatch } from './credential-watch.js';
export { LastAdmin } from './last-admin.js';
export { Lockout, type LockedAddress } from './limits/lockout.js';
export { rateLimitOf, RateLimiter } from './limits/rate-limiter.js';
export { SlidingWindow } from './limits/sliding-window.js';
export * from './principal.js';
export * from './reach.js';
export * from './refusals.js';
export * from './roles.js';
export {
  AdminOnly,
  AdminOr,
  assertScopes,
  LoginOnly,
  Public,
  type RouteRule,
  ruleOf,
  Scopes,
} from './route-rule.js';
export * from './scopes.js';
