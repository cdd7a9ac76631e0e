import { Injectable, type NestMiddleware } from '@nestjs/common';
import { type NextFunction, type Request, type Response, text } from 'express';
import { bodyError } from '#platform';

const readForm = text({ type: 'application/x-www-form-urlencoded', limit: '100kb' });

/** Leaves a callback's form as text, since the signature covers every parameter just as it came. */
@Injectable()
export class TwilioFormMiddleware implements NestMiddleware {
  use(request: Request, response: Response, next: NextFunction): void {
    readForm(request, response, (error?: unknown) => next(error ? bodyError(error) : undefined));
  }
}
