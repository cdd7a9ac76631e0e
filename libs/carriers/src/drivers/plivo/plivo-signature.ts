import { createHmac } from 'node:crypto';
import { headerOf } from '../../callbacks/callback-fields.js';
import type { CallbackRequest } from '../../callbacks/callback-request.js';
import { isSameSecret } from '../../callbacks/signatures.js';

type SignedRequest = Pick<CallbackRequest, 'method' | 'url' | 'query' | 'headers'>;
type Fields = Iterable<readonly [string, string]>;

/**
 * Checks Plivo's signature. Version 3 covers the fields, and must be right if it is there. Version 2, which is the one
 * that Plivo documents for messages, covers only the URL, so the token in that URL is what keeps a forger out.
 */
export function isSignedByPlivo(request: SignedRequest, fields: Fields, authToken: string): boolean {
  const version = signaturesOf(request, 'v3').length > 0 ? 'v3' : 'v2';
  const nonce = headerOf(request, `x-plivo-signature-${version}-nonce`);
  const address = request.url.replace(/\?.*/, '');
  const signed = version === 'v3' ? `${address}${parametersOf(request, fields)}.${nonce}` : address + nonce;
  const expected = createHmac('sha256', authToken).update(signed).digest('base64');
  return signaturesOf(request, version).some((given) => isSameSecret(given, expected));
}

/** One header is signed by the subaccount's token and one by the main account's. Each may list several signatures. */
function signaturesOf(request: SignedRequest, version: 'v2' | 'v3'): string[] {
  return [`x-plivo-signature-${version}`, `x-plivo-signature-ma-${version}`]
    .flatMap((name) => headerOf(request, name).split(','))
    .map((signature) => signature.trim())
    .filter(Boolean);
}

/** Writes the query and the posted fields as version 3 signs them. */
function parametersOf({ method, query }: SignedRequest, fields: Fields): string {
  const inQuery = sorted(query).map(([name, value]) => `${name}=${value}`);
  const posted = method === 'POST' ? sorted(fields).flat() : [];
  const sections = [inQuery.join('&'), posted.join('')].filter(Boolean);
  return sections.length > 0 ? `?${sections.join('.')}` : '';
}

function sorted(fields: Fields): (readonly [string, string])[] {
  return [...fields].sort(([a], [b]) => Number(a > b) - Number(a < b));
}
