import { isUtf8 } from 'node:buffer';
import type { Request } from 'express';
import { DomainError, InvalidInputError, isPlainObject, isStorable } from '#platform';
import { parseContentType } from '../plain-http/parameter-reader.js';
import { queryOf, RequestParameters, toBinaryString } from '../plain-http/request-parameters.js';

export function hasJsonBody({ method, headers }: Pick<Request, 'method' | 'headers'>): boolean {
  return method === 'POST' && parseContentType(headers['content-type']).mediaType === 'application/json';
}

/** Reads the arguments of a POST from its form or JSON body, and then those that only its query has. */
export function readJasminPost(
  request: Pick<Request, 'method' | 'headers' | 'url'>,
  body: Buffer,
): RequestParameters {
  const parameters = new RequestParameters();
  if (parseContentType(request.headers['content-type']).mediaType === 'application/x-www-form-urlencoded')
    parameters.addForm(body.toString('latin1'));
  else if (body.length > 0 && hasJsonBody(request)) addJson(parameters, body);
  else if (body.length > 0) throw new InvalidInputError('The body must be a URL-encoded form, or JSON.');
  return parameters.addForm(queryOf(request));
}

function addJson(parameters: RequestParameters, body: Buffer): void {
  for (const [name, value] of Object.entries(parseObject(body)))
    if (value !== null) parameters.add(name, toBinaryString(toText(name, value)));
}

function toText(name: string, value: unknown): string {
  if (typeof value === 'string' && isStorable(value)) return value;
  if (typeof value === 'number') return String(value);
  // Any TLV is refused, so it matters only how many there are.
  if (name === 'custom_tlvs' && Array.isArray(value)) return value.length === 0 ? '' : `${value.length} TLVs`;
  throw new InvalidInputError('Each value must be a number, or a string with no NUL or half a character.');
}

function parseObject(body: Buffer): Record<string, unknown> {
  let parsed: unknown;
  try {
    parsed = isUtf8(body) ? JSON.parse(body.toString()) : undefined;
  } catch {
    throw notAnObject();
  }
  if (!isPlainObject(parsed)) throw notAnObject();
  return parsed;
}

function notAnObject(): DomainError {
  return new DomainError(400, 'invalid_json', 'The body is not a JSON object.');
}
