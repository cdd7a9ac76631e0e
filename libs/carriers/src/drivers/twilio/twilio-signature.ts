import { createHmac, timingSafeEqual } from 'node:crypto';

const DEFAULT_PORTS: Record<string, string> = { 'http:': '80', 'https:': '443' };

/** Returns the `X-Twilio-Signature` of a request: an HMAC of its URL, and of its form's names and values in order. */
export function twilioSignatureOf(authToken: string, url: string, form: URLSearchParams): string {
  const compare = (a: string, b: string): number => (a < b ? -1 : a > b ? 1 : 0);
  const fields = [...form].sort((a, b) => compare(a[0], b[0]) || compare(a[1], b[1]));
  let signed = url;
  fields.forEach(([name, value], index) => {
    // A value that is repeated under one name counts once.
    const previous = fields[index - 1];
    if (previous?.[0] !== name || previous[1] !== value) signed += name + value;
  });
  return createHmac('sha1', authToken).update(signed).digest('base64');
}

/**
 * Checks `X-Twilio-Signature`. `url` is the public address that Twilio called, with its query as it was sent,
 * and `form` is every parameter that arrived, since Twilio adds new ones without notice.
 */
export function isSignedByTwilio(
  signature: string,
  authToken: string,
  url: string,
  form: URLSearchParams,
): boolean {
  const given = Buffer.from(signature);
  return withAndWithoutPort(url).some((signedUrl) => {
    const expected = Buffer.from(twilioSignatureOf(authToken, signedUrl, form));
    return expected.length === given.length && timingSafeEqual(expected, given);
  });
}

/**
 * Returns both forms of a URL, because Twilio signs some with their port and some without. The path and the query are
 * cut from the string, since parsing would re-encode them.
 */
function withAndWithoutPort(url: string): string[] {
  const { protocol, hostname, port } = new URL(url);
  const pathAndQuery = url.replace(/^https?:\/\/[^/?]*/i, '');
  const host = `${protocol}//${hostname}`;
  return [host + pathAndQuery, `${host}:${port || (DEFAULT_PORTS[protocol] ?? '')}${pathAndQuery}`];
}
