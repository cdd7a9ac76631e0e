import type { Type } from '@nestjs/common';
import type { Request } from 'express';
import type { DomainError } from '../errors/domain-error.js';
import { ReplyField } from '../openapi/reply-field.js';

export interface ErrorContext {
  readonly requestId: string;
  readonly path: string;
  /** It is absent when an example is made for the OpenAPI document. */
  readonly request?: Request;
}

export interface ErrorReply {
  /** The HTTP status, where it is not the error's own. */
  readonly status?: number;
  /** It is `application/json` by default. */
  readonly contentType?: string;
  readonly headers?: Readonly<Record<string, string>>;
  /** An object is written as JSON, and a string as it is. */
  readonly body: object | string;
}

/** How one part of the HTTP API words its errors. */
export interface ErrorFormat {
  /** The DTO class that describes a JSON reply in the OpenAPI document. A format that answers in text has none. */
  readonly schema?: Type;
  toReply(error: DomainError, context: ErrorContext): ErrorReply;
}

class ErrorDto {
  @ReplyField('Invalid API key', 'What went wrong. A code for programs is in the `X-Error-Code` header.')
  error!: string;
}

export const NATIVE_ERROR_FORMAT: ErrorFormat = {
  schema: ErrorDto,
  toReply: ({ message }) => ({ body: { error: message } }),
};
