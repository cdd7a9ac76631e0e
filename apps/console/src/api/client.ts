import createClient from 'openapi-fetch';
import createHooks from 'openapi-react-query';
import { getAccessToken } from '@/session/login';
import { ApiError, fetchOrThrow } from './api-error';
import type { paths } from './schema.gen';

/**
 * The error codes that call for a new access token. Any other 401 is about a password or a two-factor code in
 * the request.
 */
const STALE_TOKEN_CODES = ['token_expired', 'login_ended'];

/** Sends a request with the access token. If the token is stale, renews it and tries once more. */
async function fetchSignedIn(request: Request): Promise<Response> {
  const send = (token: string) => {
    const attempt = request.clone();
    attempt.headers.set('Authorization', `Bearer ${token}`);
    return fetchOrThrow(attempt);
  };
  const token = await getAccessToken();
  if (!token) throw new Error('You are signed out');
  try {
    return await send(token);
  } catch (error) {
    const renewed =
      error instanceof ApiError &&
      STALE_TOKEN_CODES.includes(error.code ?? '') &&
      (await getAccessToken(token));
    if (!renewed) throw error;
    return send(renewed);
  }
}

/** Calls the gateway's API as the signed-in user. An error reply is thrown as an `ApiError`. */
export const client = createClient<paths>({ fetch: fetchSignedIn });

/** Offers the calls of `client` as TanStack Query hooks, which screens use to read. */
export const api = createHooks(client);
