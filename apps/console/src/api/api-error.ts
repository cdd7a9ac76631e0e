import { inScreenWords } from './screen-words';

/** A refusal by the gateway, in whichever of its envelopes it came. */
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
      inScreenWords(textIn(body) ?? `The gateway answered ${status}`),
      status,
      headers.get('X-Error-Code'),
      headers.get('X-Error-Field'),
      headers.get('X-Request-Id'),
    );
  }

  static unreachable(): ApiError {
    return new ApiError('The gateway did not answer', 0, 'unreachable', null, null);
  }

  /** Whether the same request might succeed later. */
  get isTransient(): boolean {
    return this.status === 0 || this.status >= 500;
  }

  /** What to do next, where the gateway's own words do not say. */
  get advice(): string | undefined {
    if (this.status === 0) return 'Check your connection and that Postern is running, then try again.';
    if (this.status === 404) return 'It may have been removed, or belong to a tenant that you cannot see.';
    if (this.status === 429) return 'Wait a little, then try again.';
    if (this.status < 500) return undefined;
    return `Try again. If it goes on, look for request ${this.requestId ?? 'errors'} in the gateway’s log.`;
  }
}

function textIn(body: unknown): string | undefined {
  if (typeof body === 'string') return body;
  if (typeof body !== 'object' || body === null) return undefined;
  if ('message' in body) return textIn(body.message);
  return 'error' in body ? textIn(body.error) : undefined;
}

/** `fetch`, but anything other than success is an `ApiError`. */
export async function fetchOrThrow(request: Request): Promise<Response> {
  const response = await fetch(request).catch((error: unknown) => {
    throw request.signal.aborted ? error : ApiError.unreachable();
  });
  if (!response.ok) throw await ApiError.from(response);
  return response;
}

/** The body of a reply. Our clients throw on a refusal, so a call that resolves has one. */
export async function replyOf<Body>(call: Promise<{ data?: Body }>): Promise<Body> {
  return (await call).data as Body;
}
