import type { IncomingMessage } from 'node:http';
import type { RawBodyRequest } from '@nestjs/common';
import { json, type RequestHandler } from 'express';
import { DomainError } from '../errors/domain-error.js';
import { rememberQueryTenant } from '../input/query-tenant.js';

/**
 * Converts an error from one of Express's body parsers. Their own messages quote the body, so they are not passed
 * on.
 */
export function fromBodyParserError(error: unknown, tooLarge = 'Payload too large'): DomainError {
  const type = error instanceof Error && 'type' in error ? error.type : undefined;
  if (type === 'entity.too.large') return new DomainError(413, 'payload_too_large', tooLarge);
  if (type === 'entity.parse.failed') return new DomainError(400, 'invalid_json', 'Invalid JSON');
  return new DomainError(
    400,
    'unreadable_body',
    'The body cannot be read: check its length, charset and encoding',
  );
}

/** Keeps the bytes where Nest's `@RawBody()` looks for them, since a carrier's signature covers a body as it came. */
function keepRawBody(request: RawBodyRequest<IncomingMessage>, _response: unknown, bytes: Buffer): void {
  request.rawBody = bytes;
}

/**
 * Returns middleware that parses a JSON body of up to 100 KB and refuses any other content type. It skips the paths
 * in `except`, whose routes read their own bodies.
 */
export function jsonBody(except: readonly RegExp[]): RequestHandler {
  const parse = json({ limit: '100kb', type: () => true, verify: keepRawBody });
  return (request, response, next) => {
    const {
      'content-length': length = '0',
      'transfer-encoding': chunked,
      'content-type': type,
    } = request.headers;
    if ((length === '0' && !chunked) || except.some((path) => path.test(request.path))) {
      next();
    } else if (type ? /^application\/([\w.]+\+)?json\s*(;|$)/i.test(type) : chunked) {
      // Some clients send even an empty body in chunks, with no type.
      parse(request, response, (error?: unknown) => {
        if (!error) rememberQueryTenant(request);
        next(error ? fromBodyParserError(error) : undefined);
      });
    } else {
      next(new DomainError(400, 'not_json', 'Send the body as JSON, with Content-Type: application/json'));
    }
  };
}
