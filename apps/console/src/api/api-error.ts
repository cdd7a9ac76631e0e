import { fetchOrThrow as fetchOnce, PosternError } from 'postern-client';
import { toConsoleWording } from './error-wording';

/** An error reply from the gateway, or a failure to reach it (status 0), in the console's words. */
export class ApiError extends Error {
  readonly status: number;
  readonly code: string | null;
  /** The request field at fault, such as `config.host`. */
  readonly field: string | null;
  readonly requestId: string | null;

  constructor({ message, status, code, field, requestId }: PosternError) {
    super(toConsoleWording(message));
    this.status = status;
    this.code = code;
    this.field = field;
    this.requestId = requestId;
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

/** Calls `fetch`, and throws an `ApiError` for a network failure or any status other than 2xx. */
export function fetchOrThrow(request: Request): Promise<Response> {
  return fetchOnce(request).catch((error: unknown) => {
    throw error instanceof PosternError ? new ApiError(error) : error;
  });
}

/**
 * Returns the body of a reply. `openapi-fetch` types it as optional, but our clients throw on an error, so a
 * call that resolves has one.
 */
export async function replyOf<Body>(call: Promise<{ data?: Body }>): Promise<Body> {
  return (await call).data as Body;
}
