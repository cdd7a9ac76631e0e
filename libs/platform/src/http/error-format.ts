import type { Type } from '@nestjs/common';
import type { DomainError } from '../errors/domain-error.js';
import { ReplyField } from '../openapi/reply-field.js';

/**
 * The shape of the error replies of one part of the HTTP API. It is chosen by path rather than by controller,
 * because broken JSON and unknown routes fail before any controller is known.
 */
export interface ErrorFormat {
  readonly pathPrefixes: readonly string[];
  /** The DTO class that describes the reply in the OpenAPI document. */
  readonly schema: Type;
  body(error: DomainError, requestId: string): object;
}

class ErrorDto {
  @ReplyField('Invalid API key', 'What went wrong. A code for programs is in the `X-Error-Code` header.')
  error!: string;
}

const NATIVE_ERROR_FORMAT: ErrorFormat = {
  pathPrefixes: [],
  schema: ErrorDto,
  body: ({ message }) => ({ error: message }),
};

/** Returns the format with the longest prefix that matches the path, or the native format if none does. */
export function errorFormatFor(path: string, formats: readonly ErrorFormat[]): ErrorFormat {
  const matches = formats
    .flatMap((format) => format.pathPrefixes.map((prefix) => ({ format, prefix })))
    .filter(({ prefix }) => `${path.toLowerCase()}/`.startsWith(`${prefix}/`));
  return matches.sort((a, b) => b.prefix.length - a.prefix.length)[0]?.format ?? NATIVE_ERROR_FORMAT;
}
