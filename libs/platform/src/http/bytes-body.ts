import { raw, type Request, type RequestHandler } from 'express';
import { fromBodyParserError } from './json-body.js';

const NO_BYTES = Buffer.alloc(0);

/** Returns middleware that reads a body of any type up to `limit`, such as `'1mb'`, and leaves it undecoded for `bytesOf`. */
export function bytesBodyUpTo(limit: string): RequestHandler {
  const read = raw({ limit, type: () => true });
  return (request, response, next) => {
    read(request, response, (error?: unknown) => next(error ? fromBodyParserError(error) : undefined));
  };
}

export const bytesBody = bytesBodyUpTo('100kb');

/** Returns what `bytesBody` has read, which is empty if the request had no body. */
export function bytesOf({ body }: Pick<Request, 'body'>): Buffer {
  return Buffer.isBuffer(body) ? body : NO_BYTES;
}
