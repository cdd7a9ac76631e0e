import type { NextFunction, Request, Response } from 'express';
import { ForbiddenError } from '#platform';

/**
 * Middleware that refuses a request which, according to the proxy's `X-Forwarded-Proto`, came over plain HTTP.
 * Health probes are let through, because they carry no secret.
 */
export function httpsOnly(request: Request, _response: Response, next: NextFunction): void {
  const isPlain = /^\s*http\s*(,|$)/i.test(String(request.headers['x-forwarded-proto'] ?? ''));
  const isProbe = request.path === '/health' || request.path === '/ready';
  next(isPlain && !isProbe ? new ForbiddenError('https_required', 'HTTPS required') : undefined);
}
