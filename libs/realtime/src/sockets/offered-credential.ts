import type { Request } from 'express';
import { InvalidInputError, isPlainObject } from '#platform';

/**
 * Tells a credential from a real subprotocol: every credential is this long, and an ordinary protocol name is
 * not.
 */
const MIN_TOKEN_LENGTH = 32;

export const authFrameMissing = (): InvalidInputError => new InvalidInputError('Send auth first');

/**
 * Finds a credential in the upgrade request: in `?token=`, `Authorization`, `X-API-Key`, or the first
 * subprotocol (the only header that a browser's WebSocket can set).
 */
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

/** Reads the credential from a first frame of the form `{"type":"auth"}` with a `token` or an `apiKey`. */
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
