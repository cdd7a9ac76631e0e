import type { Request } from 'express';
import { InvalidInputError, isPlainObject } from '#platform';

/** No credential is shorter, and the name of an ordinary subprotocol is. */
const MIN_TOKEN_LENGTH = 32;

export const authFrameMissing = (): InvalidInputError => new InvalidInputError('Send auth first');

/** The credential in the URL, a header or the first subprotocol, if there is one. */
export function tokenInHandshake({ headers, query }: Request): string | undefined {
  const [, bearer] = /^Bearer +(\S+)$/i.exec(headers.authorization ?? '') ?? [];
  const [protocol = ''] = (headers['sec-websocket-protocol'] ?? '').split(/\s*,/);
  const offered = [
    query.token,
    bearer,
    headers['x-api-key'],
    protocol.length >= MIN_TOKEN_LENGTH && protocol,
  ];
  const [token, other] = new Set(offered.flat().filter(isToken));
  if (other) throw new InvalidInputError('Send one credential, not two different ones');
  return token;
}

export function tokenInFrame(text: string): string {
  const frame = parseJson(text);
  const token = isPlainObject(frame) && frame.type === 'auth' && [frame.token, frame.apiKey].find(isToken);
  if (!token) throw authFrameMissing();
  return token;
}

function isToken(value: unknown): value is string {
  return typeof value === 'string' && value !== '';
}

function parseJson(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    throw new InvalidInputError('Invalid JSON');
  }
}
