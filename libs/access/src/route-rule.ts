/** The decorators with which a route declares who may call it. Every route needs at least one, and several add up. */
import { ForbiddenError } from '#platform';
import type { Principal } from './principal.js';
import type { Scope } from './scopes.js';

/** Who may call a route. `AccessGuard` enforces the rule, and the OpenAPI file shows it. */
export interface RouteRule {
  readonly public?: true;
  /** The caller needs every one of these scopes. */
  readonly scopes?: readonly Scope[];
  readonly role?: 'admin';
  readonly adminOr?: { readonly scope: Scope; readonly refusal: string };
  readonly login?: true;
}

const rules = new WeakMap<object, RouteRule>();

export function routeRuleOf(handler: object): RouteRule | undefined {
  return rules.get(handler);
}

function Rule(part: RouteRule): MethodDecorator {
  return (_controller, _method, { value }) => {
    rules.set(value as object, { ...routeRuleOf(value as object), ...part });
  };
}

/** Opens the route to callers with no credential. It must check a secret of its own, or return nothing private. */
export const Public = (): MethodDecorator => Rule({ public: true });

/** Requires all of these scopes. With no scope given, any working credential will do. */
export const Scopes = (...scopes: Scope[]): MethodDecorator => Rule({ scopes });

/** Requires a key of an admin app, or an operator's login. */
export const AdminOnly = (): MethodDecorator => Rule({ role: 'admin' });

/** Requires an admin or the given scope. `refusal` is the message of the 403 for anyone else. */
export const AdminOr = (scope: Scope, refusal: string): MethodDecorator =>
  Rule({ adminOr: { scope, refusal } });

/** Requires a user's login, and refuses every API key. */
export const LoginOnly = (): MethodDecorator => Rule({ login: true });

export function assertScopes(caller: Principal, ...scopes: readonly Scope[]): void {
  const scope = scopes.find((needed) => !caller.scopes.includes(needed));
  if (scope) throw new ForbiddenError('missing_scope', `Missing scope: ${scope}`, { scope });
}

export function assertAllowed(caller: Principal, { role, adminOr, login, scopes = [] }: RouteRule): void {
  if (login && caller.credential.kind !== 'login') {
    throw new ForbiddenError('login_required', 'This needs a login, not an API key');
  }
  if (role === 'admin' && !caller.isAdmin)
    throw new ForbiddenError('admin_required', 'Admin API key required');
  if (adminOr && !caller.isAdmin && !caller.scopes.includes(adminOr.scope)) {
    throw new ForbiddenError('admin_required', adminOr.refusal);
  }
  assertScopes(caller, ...scopes);
}
