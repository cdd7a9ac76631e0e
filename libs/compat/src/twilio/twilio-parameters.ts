import { createParamDecorator } from '@nestjs/common';
import type { Request } from 'express';
import { bytesOf, isStorable } from '#platform';
import { parseContentType } from '../plain-http/parameter-reader.js';
import { queryOf } from '../plain-http/request-parameters.js';
import { INVALID_PARAMETER, TwilioError } from './twilio-error.js';

/** The parameters of a request to Twilio's API. Unknown ones are ignored, because its SDKs send many. */
export class TwilioParameters {
  constructor(private readonly form: URLSearchParams) {}

  /** A POST has them in a form, and any other request in its query. A body that is no form has none, as at Twilio. */
  static of(request: Request): TwilioParameters {
    const { method, headers } = request;
    if (method !== 'POST') return new TwilioParameters(new URLSearchParams(queryOf(request)));
    const isForm =
      parseContentType(headers['content-type']).mediaType === 'application/x-www-form-urlencoded';
    return new TwilioParameters(new URLSearchParams(isForm ? bytesOf(request).toString() : ''));
  }

  /** Tells whether the parameter was sent, even with no value. */
  has(name: string): boolean {
    return this.form.has(name);
  }

  /** Tells whether any of the values of a parameter that may be repeated is not empty. */
  hasValue(name: string): boolean {
    return this.form.getAll(name).some(Boolean);
  }

  /** Returns the parameter's first value. An empty one counts as left out. */
  get(name: string): string | undefined {
    const value = this.form.get(name);
    return value ? requireStorable(name, value) : undefined;
  }

  /** Returns the values of a parameter that may be repeated, without the empty ones. */
  getAll(name: string): string[] {
    return this.form.getAll(name).flatMap((value) => (value ? requireStorable(name, value) : []));
  }

  getInteger(name: string, min: number, max: number, twilioCode = INVALID_PARAMETER): number | undefined {
    const value = this.get(name);
    if (value === undefined) return undefined;
    if (/^\d+$/.test(value) && Number(value) >= min && Number(value) <= max) return Number(value);
    throw new TwilioError(twilioCode, `${name} must be a whole number from ${min} to ${max}`);
  }

  getBoolean(name: string, twilioCode = INVALID_PARAMETER): boolean | undefined {
    const value = this.get(name)?.toLowerCase();
    if (value === undefined) return undefined;
    if (value === 'true' || value === 'false') return value === 'true';
    throw new TwilioError(twilioCode, `${name} must be true or false`);
  }
}

function requireStorable(name: string, value: string): string {
  if (!isStorable(value)) throw new TwilioError(INVALID_PARAMETER, `${name} must not contain NUL`);
  return value;
}

/** Injects the request's `TwilioParameters` into a route handler. */
export const TwilioParams = createParamDecorator((_: unknown, context) =>
  TwilioParameters.of(context.switchToHttp().getRequest()),
);
