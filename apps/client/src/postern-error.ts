import { retryAfterMsOf } from './retry-wait.js';

/** An error reply from the gateway, or a failure to get any reply, which has the status 0. */
export class PosternError extends Error {
  override readonly name = 'PosternError';
  readonly status: number;
  /** The code for programs, from `X-Error-Code`. It is `unreachable` if there was no reply. */
  readonly code: string | null;
  /** The request field at fault, such as `config.host`, from `X-Error-Field`. */
  readonly field: string | null;
  /** The id under which the gateway logged the request, from `X-Request-Id`. */
  readonly requestId: string | null;
  /** The wait that `Retry-After` asked for. */
  readonly retryAfterMs: number | null;
  /** The request's `Idempotency-Key`. A later call with this key does nothing twice. */
  readonly idempotencyKey: string | null;

  private constructor(message: string, request: Request, response?: Response, options?: { cause: unknown }) {
    super(message, options);
    this.status = response?.status ?? 0;
    this.code = response ? response.headers.get('X-Error-Code') : 'unreachable';
    this.field = response?.headers.get('X-Error-Field') ?? null;
    this.requestId = response?.headers.get('X-Request-Id') ?? null;
    this.retryAfterMs = response ? retryAfterMsOf(response.headers) : null;
    this.idempotencyKey = request.headers.get('Idempotency-Key');
  }

  static async fromReply(request: Request, response: Response): Promise<PosternError> {
    const body: unknown = await response.json().catch(() => undefined);
    const message = findErrorText(body) ?? `The gateway answered ${response.status}`;
    return new PosternError(message, request, response);
  }

  static unreachable(request: Request, cause: unknown): PosternError {
    return new PosternError('The gateway did not answer', request, undefined, { cause });
  }
}

/** Finds the text in an error body. It is `error` under `/v1`, and `message` in the routes of a person's login. */
function findErrorText(body: unknown): string | undefined {
  if (typeof body === 'string') return body;
  if (typeof body !== 'object' || body === null) return undefined;
  if ('message' in body) return findErrorText(body.message);
  return 'error' in body ? findErrorText(body.error) : undefined;
}
