import { toConsoleWording } from './error-wording';

/**
 * An error reply from the gateway, or a failure to reach it (status 0). The API's routes word their error
 * bodies in several styles, but all send the same `X-Error-*` headers.
 */
export class ApiError extends Error {
  private constructor(
    message: string,
    readonly status: number,
    readonly code: string | null,
    /** The request field at fault, such as `config.host`. */
    readonly field: string | null,
    readonly requestId: string | null,
  ) {
    super(message);
  }

  static async from(response: Response): Promise<ApiError> {
    const { headers, status } = response;
    const body: unknown = await response.json().catch(() => undefined);
    return new ApiError(
      toConsoleWording(findErrorText(body) ?? `The gateway answered ${status}`),
      status,
      headers.get('X-Error-Code'),
      headers.get('X-Error-Field'),
      headers.get('X-Request-Id'),
    );
  }

  static unreachable(): ApiError {
    return new ApiError('The gateway did not answer', 0, 'unreachable', null, null);
  }

  /** True if the same request might succeed later: the gateway was unreachable or answered 5xx. */
  get isTransient(): boolean {
    return this.status === 0 || this.status >= 500;
  }

  /** Tells the user what to do next, for the errors whose own message does not. */
  get advice(): string | undefined {
    if (this.status === 0) return 'Check your connection and that Postern is running, then try again.';
    if (this.status === 404) return 'It may have been removed, or belong to a tenant that you cannot see.';
    if (this.status === 429) return 'Wait a little, then try again.';
    if (this.status < 500) return undefined;
    return `Try again. If it goes on, look for request ${this.requestId ?? 'errors'} in the gateway’s log.`;
  }
}

/** Finds the message in an error body, whether it is `message`, `error` or `error.message`. */
function findErrorText(body: unknown): string | undefined {
  if (typeof body === 'string') return body;
  if (typeof body !== 'object' || body === null) return undefined;
  if ('message' in body) return findErrorText(body.message);
  return 'error' in body ? findErrorText(body.error) : undefined;
}

/** Calls `fetch`, and throws an `ApiError` for a network failure or any status other than 2xx. */
export async function fetchOrThrow(request: Request): Promise<Response> {
  const response = await fetch(request).catch((error: unknown) => {
    throw request.signal.aborted ? error : ApiError.unreachable();
  });
  if (!response.ok) throw await ApiError.from(response);
  return response;
}

/**
 * Returns the body of a reply. `openapi-fetch` types it as optional, but our clients throw on an error, so a
 * call that resolves has one.
 */
export async function replyOf<Body>(call: Promise<{ data?: Body }>): Promise<Body> {
  return (await call).data as Body;
}
