export interface ErrorExtras {
  readonly retryAfterSeconds?: number;
  /** Facts that an error format may show beside the message, such as the field at fault. */
  readonly details?: Readonly<Record<string, string | number>>;
}

/**
 * An expected error, whose message is safe to show to the caller. Services throw it rather than Nest's
 * `HttpException`, because each surface (the native API, a compatibility API, WebSocket, SMPP) reports it in its own
 * format. `status` is the HTTP status, and `code` is the stable name that programs check.
 */
export class DomainError extends Error {
  constructor(
    readonly status: number,
    readonly code: string,
    message: string,
    readonly extras: ErrorExtras = {},
  ) {
    super(message);
  }
}

export class InvalidInputError extends DomainError {
  constructor(message: string, field?: string) {
    super(400, 'invalid_input', message, field === undefined ? {} : { details: { field } });
  }
}

export class UnauthenticatedError extends DomainError {
  constructor(code: string, message: string) {
    super(401, code, message);
  }
}

export class ForbiddenError extends DomainError {
  constructor(code: string, message: string, details?: ErrorExtras['details']) {
    super(403, code, message, { details });
  }
}

/**
 * Also thrown for a row that belongs to a tenant outside the caller's reach, so that the caller cannot tell that it
 * exists.
 */
export class NotFoundError extends DomainError {
  constructor(thing: string) {
    super(404, 'not_found', `${thing} not found`);
  }
}

export class ConflictError extends DomainError {
  constructor(code: string, message: string) {
    super(409, code, message);
  }
}

export class TooManyRequestsError extends DomainError {
  constructor(code: string, retryAfterSeconds: number, message = 'Too many requests') {
    super(429, code, message, { retryAfterSeconds: Math.max(1, Math.ceil(retryAfterSeconds)) });
  }
}
