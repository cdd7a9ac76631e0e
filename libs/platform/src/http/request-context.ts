import { randomUUID } from 'node:crypto';
import { Logger } from '@nestjs/common';
import type { NextFunction, Request, Response } from 'express';

const logger = new Logger('Http');

export function requestIdOf(response: Response): string {
  return String(response.getHeader('X-Request-Id'));
}

/**
 * Returns the route pattern that matched, for logs and metrics. The URL itself is never logged, because a caller may
 * have put a secret in it.
 */
export function routeOf(request: Request): string {
  return (request.route as { path?: string } | undefined)?.path ?? 'other';
}

/** Middleware that gives each request an id in `X-Request-Id`, and logs the request when its reply has been sent. */
export function requestContext(request: Request, response: Response, next: NextFunction): void {
  const requestId = randomUUID();
  const startedAt = performance.now();
  response.setHeader('X-Request-Id', requestId);
  response.on('finish', () => {
    const ms = Math.round(performance.now() - startedAt);
    logger.log({ msg: `${request.method} ${routeOf(request)}`, status: response.statusCode, ms, requestId });
  });
  next();
}
