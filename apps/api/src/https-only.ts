import type { NextFunction, Request, Response } from 'express';
import { ForbiddenError } from '#platform';

/** Refuses what a proxy says came over plain HTTP. Probes are let through, as they carry no secret. */
export function httpsOnly(request: Request, _response: Response, next: NextFunction): void {
  const isPlain = /^\s*http\s*(,|$)/i.test(String(request.headers['x-forwarded-proto'] ?? ''));
  const isProbe = request.path === '/health' || request.path === '/ready';
  next(isPlain && !isProbe ? new ForbiddenError('https_required', 'HTTPS required') : undefined);
}
