import { type CanActivate, type ExecutionContext, Injectable, type Type } from '@nestjs/common';
import { ModuleRef } from '@nestjs/core';
import { ForbiddenError } from '#platform';
import { AuthenticationService } from './authentication.service.js';
import { clientAddressOf, type GuardedRequest, readToken } from './caller.js';
import { RateLimitGuard } from './limits/rate-limit.guard.js';
import type { Identity } from './principal.js';
import { assertAllowed, routeRuleOf } from './route-rule.js';
import { type RequestAuthenticator, surfaceOf } from './surface.js';

/**
 * The global guard that runs before every route. It resolves the request's credential to a `Principal` (the caller),
 * counts the request against that caller's rate limit, and enforces the rule that the route declares with `@Scopes`,
 * `@AdminOnly` and the like. A route that declares no rule is refused, so forgetting a decorator closes a route rather
 * than opening it.
 *
 * The guard does not decide which rows the caller may touch. Services do, by filtering on the principal's reach, so
 * that the same rules hold over WebSocket and SMPP.
 */
@Injectable()
export class AccessGuard implements CanActivate {
  private readonly authenticators = new Map<Type, RequestAuthenticator>();

  constructor(
    private readonly modules: ModuleRef,
    private readonly authentication: AuthenticationService,
    private readonly rateLimit: RateLimitGuard,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const rule = routeRuleOf(context.getHandler());
    if (!rule) throw new ForbiddenError('no_rule', 'This route does not say who may call it');
    if (rule.public) return true;

    const request = context.switchToHttp().getRequest<GuardedRequest>();
    request.caller = await this.authentication.authenticate(clientAddressOf(request), () =>
      this.identify(request),
    );
    await this.rateLimit.canActivate(context);
    assertAllowed(request.caller, rule);
    return true;
  }

  /** Looks up the credential, wherever the request's surface carries it. */
  private identify(request: GuardedRequest): Promise<Identity> {
    const type = surfaceOf(request).credential?.authenticator;
    if (!type) return this.authentication.identify(readToken(request));
    const authenticator =
      this.authenticators.get(type) ??
      this.modules.get<RequestAuthenticator, RequestAuthenticator>(type, { strict: false });
    this.authenticators.set(type, authenticator);
    return authenticator.identify(request);
  }
}
