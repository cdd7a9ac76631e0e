/** Sends the requests that `openapi-fetch` has built: it turns failures into errors, and repeats what is safe to repeat. */
import { PosternError } from './postern-error.js';
import { type RetryOptions, retryWaitMs } from './retry-wait.js';
import { IDEMPOTENT_POSTS } from './routes.gen.js';

/** The part of the global `fetch` that the client uses. */
export type Fetch = (request: Request, init: { signal: AbortSignal }) => Promise<Response>;

/** These match the end of a path, since a reverse proxy may serve the gateway below a prefix. */
const IDEMPOTENT_POST_PATTERNS = IDEMPOTENT_POSTS.map(
  (path) => new RegExp(`${path.replace(/{\w+}/g, '[^/]+')}$`),
);

/** Sends a request once, and throws a `PosternError` if there is no reply or its status is not 2xx. */
export async function fetchOrThrow(request: Request, send: Fetch = fetch): Promise<Response> {
  const { signal } = request;
  let response: Response;
  try {
    // A clone leaves the body for another try. In Node, a clone can stop following the signal, so that is passed too.
    response = await send(request.clone(), { signal });
    // A connection that breaks in the middle of the JSON is a lost reply too. An export is left to stream.
    if (response.ok && response.headers.get('Content-Type')?.includes('json'))
      await response.clone().arrayBuffer();
  } catch (error) {
    signal.throwIfAborted();
    throw PosternError.unreachable(request, error);
  }
  if (!response.ok) throw await PosternError.fromReply(request, response);
  return response;
}

/**
 * Sends a request, and repeats it after a transient failure if it is a GET, or a POST to a route that heeds
 * `Idempotency-Key`. Every try carries the same key. Any other write may have taken effect, and is sent only once.
 */
export async function fetchWithRetries(
  request: Request,
  options: RetryOptions,
  send?: Fetch,
): Promise<Response> {
  const heedsKey = heedsIdempotencyKey(request);
  if (options.maxRetries === 0 || !(heedsKey || request.method === 'GET')) return fetchOrThrow(request, send);
  if (heedsKey && !request.headers.get('Idempotency-Key'))
    request.headers.set('Idempotency-Key', randomKey());

  for (let retries = 0; ; retries++) {
    try {
      return await fetchOrThrow(request, send);
    } catch (error) {
      const waitMs = error instanceof PosternError ? retryWaitMs(error, retries, options) : null;
      if (waitMs === null) throw error;
      await sleep(waitMs, request.signal);
    }
  }
}

function heedsIdempotencyKey({ method, url }: Request): boolean {
  const { pathname } = new URL(url);
  return method === 'POST' && IDEMPOTENT_POST_PATTERNS.some((pattern) => pattern.test(pathname));
}

/** A page that is served over plain HTTP has no `crypto.randomUUID`. */
const randomKey = (): string => crypto.getRandomValues(new Uint32Array(4)).join('-');

/** Waits, and throws the signal's reason as soon as it aborts. */
async function sleep(ms: number, signal: AbortSignal): Promise<void> {
  signal.throwIfAborted();
  await new Promise<void>((resolve) => {
    const wake = (): void => {
      clearTimeout(timer);
      signal.removeEventListener('abort', wake);
      resolve();
    };
    const timer = setTimeout(wake, ms);
    signal.addEventListener('abort', wake);
  });
  signal.throwIfAborted();
}
