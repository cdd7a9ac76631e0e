/**
 * Keeps the login's tokens. The short-lived access token is held only in this module's memory. The refresh
 * token is in an HttpOnly cookie, which no script can read.
 *
 * A refresh token works once, and presenting it a second time ends the login. Browser tabs share the cookie,
 * so they take a lock to refresh one at a time.
 */
import createClient from 'openapi-fetch';
import type { paths } from 'postern-client';
import { ApiError, fetchOrThrow, replyOf } from '@/api/api-error';
import type { Schemas } from '@/api/types';

const MINUTE_MS = 60_000;

/** Calls the routes that need no access token, such as signing in. */
export const publicClient = createClient<paths>({ fetch: fetchOrThrow });

let current: { token: string; userId: string; renewAt: number } | undefined;
/** The renewal in progress, which concurrent requests share. */
let renewal: Promise<string | undefined> | undefined;

function storeToken({ token, expiresAt, user }: Schemas['TokensDto']): string {
  // Renew a minute before expiry, but no sooner than a minute from now: a browser whose clock is far ahead
  // would otherwise renew for every request.
  const renewAt = Math.max(Date.parse(expiresAt) - MINUTE_MS, Date.now() + MINUTE_MS);
  current = { token, userId: user.id, renewAt };
  return token;
}

async function requestNewTokens(): Promise<Schemas['TokensDto'] | undefined> {
  try {
    // `keepalive` lets the new cookie arrive even if the page is closed meanwhile.
    return (await replyOf(publicClient.POST('/api/auth/refresh', { body: {}, keepalive: true }))).data;
  } catch (error) {
    if (error instanceof ApiError && error.status === 401) return undefined;
    throw error;
  }
}

async function renewAccessToken(): Promise<string | undefined> {
  // The Web Locks API exists only on HTTPS and loopback pages.
  const tokens = await (isSecureContext
    ? navigator.locks.request('postern-refresh', requestNewTokens)
    : requestNewTokens());
  // If the login has ended, or another tab has signed in as someone else, reload to clear the previous user's
  // data from the screen.
  if (current && current.userId !== tokens?.user.id) location.reload();
  return tokens && storeToken(tokens);
}

/**
 * Returns an access token, renewing it first if it is about to expire or is the one that the gateway has just
 * rejected. Returns undefined if nobody is signed in.
 */
export function getAccessToken(rejectedToken?: string): Promise<string | undefined> {
  if (current && current.token !== rejectedToken && Date.now() < current.renewAt)
    return Promise.resolve(current.token);
  renewal ??= renewAccessToken().finally(() => (renewal = undefined));
  return renewal;
}

export async function isSignedIn(): Promise<boolean> {
  if (current) return true;
  const { data } = await replyOf(publicClient.GET('/api/auth/options'));
  return data.hasLoginCookie && (await getAccessToken()) !== undefined;
}

/**
 * Loads the console afresh at `path`. Signing in and out both do this, so that none of one user's data stays
 * in memory for the next.
 */
export function loadConsole(path = '/'): void {
  location.assign(`${import.meta.env.BASE_URL}${path.replace(/^\//, '')}`);
}

const DESTINATION_KEY = 'postern-destination';

/**
 * Remembers the screen that the user wanted. Single sign-on leaves the console and returns to its first
 * screen, from where `RequireLogin` goes on to this one.
 */
export function saveDestination(path: string | undefined): void {
  if (path) sessionStorage.setItem(DESTINATION_KEY, path);
}

export function takeDestination(): string | null {
  const path = sessionStorage.getItem(DESTINATION_KEY);
  sessionStorage.removeItem(DESTINATION_KEY);
  return path;
}
