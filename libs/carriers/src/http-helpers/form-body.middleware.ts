import { Injectable, type NestMiddleware } from '@nestjs/common';
import { type NextFunction, type Request, type Response, text } from 'express';
import { fromBodyParserError } from '#platform';

const readAsText = text({ type: 'application/x-www-form-urlencoded', limit: '100kb' });

/**
 * Reads the body of a callback that a carrier posts as a form. It leaves the form as text, because a signature covers
 * every parameter just as it came. For a carrier that posts JSON, Nest's `@RawBody()` does that job. To use it:
 *
 * 1. List the route in the `ownBodyPaths` of the carrier's definition, so that the server does not expect JSON.
 * 2. Apply this middleware to the controller, in the `configure` method of the driver's module.
 * 3. Call `formOf(request)` in the controller.
 */
@Injectable()
export class FormBodyMiddleware implements NestMiddleware {
  use(request: Request, response: Response, next: NextFunction): void {
    readAsText(request, response, (error?: unknown) => next(error ? fromBodyParserError(error) : undefined));
  }
}

/** Returns the form that `FormBodyMiddleware` has read. It is empty if the body was not a form. */
export function formOf({ body }: { body?: unknown }): URLSearchParams {
  return new URLSearchParams(typeof body === 'string' ? body : '');
}
