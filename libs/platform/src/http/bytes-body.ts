import { raw, type Request, type RequestHandler } from 'express';
import { fromBodyParserError } from './json-body.js';

const NO_BYTES = Buffer.alloc(0);
const read = raw({ limit: '100kb', type: () => true });

/** Middleware that reads a body of up to 100 KB and of any type, and leaves it undecoded for `bytesOf`. */
export const bytesBody: RequestHandler = (request, response, next) => {
  read(request, response, (error?: unknown) => next(error ? fromBodyParserError(error) : undefined));
};

/** Returns what `bytesBody` has read, which is empty if the request had no body. */
export function bytesOf({ body }: Pick<Request, 'body'>): Buffer {
  return Buffer.isBuffer(body) ? body : NO_BYTES;
}
