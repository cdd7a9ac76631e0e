import { unescape } from 'node:querystring';

/** Turns the `user:password@` of a URL into a Basic `Authorization` header. Other URLs get no header. */
export function basicAuthOf(url: string): string | undefined {
  if (!url.includes('@')) return undefined;
  const { username, password } = new URL(url);
  if (!username && !password) return undefined;
  const pair = `${unescape(username)}:${unescape(password)}`;
  return `Basic ${Buffer.from(pair).toString('base64')}`;
}
