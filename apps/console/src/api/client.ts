import createHooks from 'openapi-react-query';
import { createPosternClient, PosternError } from 'postern-client';
import { getAccessToken } from '@/session/login';
import { ApiError, fetchOrThrow } from './api-error';

/**
 * The error codes that call for a new access token. Any other 401 is about a password or a two-factor code in
 * the request.
 */
const STALE_TOKEN_CODES = ['token_expired', 'login_ended'];

/**
 * Calls the gateway's API as the signed-in user. An error reply is thrown as an `ApiError`. It repeats no call by
 * itself: TanStack Query repeats a read, and a person who waits at a form should see the failure at once.
 */
export const client = createPosternClient({ baseUrl: '', maxRetries: 0 });

client.fetchClient.use({
  async onRequest({ request }) {
    const token = await getAccessToken();
    if (!token) throw new Error('You are signed out');
    request.headers.set('Authorization', `Bearer ${token}`);
  },

  /** If the token was stale, renews it and tries once more. */
  async onError({ request, error }) {
    if (!(error instanceof PosternError)) return undefined;
    const sentToken = request.headers.get('Authorization')?.replace('Bearer ', '');
    const renewed = STALE_TOKEN_CODES.includes(error.code ?? '') && (await getAccessToken(sentToken));
    if (!renewed) return new ApiError(error);
    request.headers.set('Authorization', `Bearer ${renewed}`);
    return fetchOrThrow(request);
  },
});

/** Offers the calls of `client` as TanStack Query hooks, which screens use to read. */
export const api = createHooks(client.fetchClient);
