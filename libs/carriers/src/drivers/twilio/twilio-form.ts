import { Injectable, type NestMiddleware } from '@nestjs/common';
import { type NextFunction, type Request, type Response, text } from 'express';
import { bodyError, Extends, OWN_BODY_ROUTES, type OwnBodyRoutes } from '#platform';
import { TWILIO_CALLBACKS } from './twilio.driver.js';

const readForm = text({ type: 'application/x-www-form-urlencoded', limit: '100kb' });

/** Leaves a callback's form as text, since the signature covers every parameter just as it came. */
@Injectable()
export class TwilioFormMiddleware implements NestMiddleware {
  use(request: Request, response: Response, next: NextFunction): void {
    readForm(request, response, (error?: unknown) => next(error ? bodyError(error) : undefined));
  }
}

@Injectable()
@Extends(OWN_BODY_ROUTES)
export class TwilioFormRoutes implements OwnBodyRoutes {
  readonly ownBodyPaths = [new RegExp(`^/${TWILIO_CALLBACKS}/`, 'i')];
}
