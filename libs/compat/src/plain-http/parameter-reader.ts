import type { Request, RequestHandler } from 'express';
import { bytesBody, bytesOf, DomainError } from '#platform';
import { queryOf, RequestParameters } from './request-parameters.js';

/**
 * Returns middleware that parses a request's parameters, once, for `parametersOf`. Those of a POST come from
 * `readPost`, and those of any other method from the query string.
 */
export function parameterReader(
  readPost: (request: Request, body: Buffer) => RequestParameters,
): RequestHandler {
  return (request, response, next) => {
    if (request.method !== 'POST') {
      request.body = new RequestParameters().addForm(queryOf(request));
      next();
      return;
    }
    return bytesBody(request, response, (unreadable?: unknown) => {
      if (unreadable) return next(unreadable);
      try {
        request.body = readPost(request, bytesOf(request));
      } catch (error) {
        return next(error);
      }
      next();
    });
  };
}

/** Express gives a HEAD request to the route for GET. A link checker or a monitor must not send a message that way. */
export function refuseHead({ method }: Request): void {
  if (method === 'HEAD') throw new DomainError(405, 'method_not_allowed', 'HEAD sends nothing');
}

/** Splits a Content-Type header. The media type is in lower case, and empty if there is no header. Of two, the first counts. */
export function parseContentType(value: string | string[] = ''): {
  mediaType: string;
  charset: string | undefined;
} {
  const header = typeof value === 'string' ? value : (value[0] ?? '');
  const [mediaType = ''] = header.split(';', 1);
  return {
    mediaType: mediaType.trim().toLowerCase(),
    charset: /;\s*charset\s*=\s*"?([^";\s]+)/i.exec(header)?.[1],
  };
}
