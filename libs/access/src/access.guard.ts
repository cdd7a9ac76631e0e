import { type CanActivate, type ExecutionContext, Injectable } from '@nestjs/common';
import { ForbiddenError } from '#platform';
import { AuthenticationService } from './authentication.service.js';
import { clientAddressOf, type GuardedRequest, readToken } from './caller.js';
import { RateLimitGuard } from './limits/rate-limit.guard.js';
import { assertAllowed, ruleOf } from './route-rule.js';

/**
 * The one guard before every route. It resolves the credential to a `Principal`, counts the request
 * against its rate limit, and holds it to the route's rule. A route that declares no rule is refused, so
 * forgetting a decorator closes a route rather than opening it. Which rows the caller may touch is not
 * decided here: services filter by the principal's reach, so that WebSocket and SMPP share their rules.
 */
@Injectable()
export class AccessGuard implements CanActivate {
  constructor(
    private readonly authentication: AuthenticationService,
    private readonly rateLimit: RateLimitGuard,
  ) {}

  async canActivate(context: ExecutionContext): Promise<boolean> {
    const rule = ruleOf(context.getHandler());
    if (!rule) throw new ForbiddenError('no_rule', 'This route does not say who may call it');
    if (rule.public) return true;

    const request = context.switchToHttp().getRequest<GuardedRequest>();
    const { authentication: authenticator } = this;
    request.caller = await authenticator.admit(clientAddressOf(request), () =>
      authenticator.identify(readToken(request)),
    );
    await this.rateLimit.canActivate(context);
    assertAllowed(request.caller, rule);
    return true;
  }
}
