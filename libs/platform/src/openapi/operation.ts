import { STATUS_CODES } from 'node:http';
import { applyDecorators, HttpCode, type Type } from '@nestjs/common';
import { ApiOperation, ApiResponse } from '@nestjs/swagger';
import { ApiErrors, type ErrorMessages } from './api-errors.js';

interface OperationOptions {
  readonly reply?: Type;
  /** The status of a successful reply. It is 200 by default, even for a POST, where Nest would answer 201. */
  readonly status?: number;
  readonly description?: string;
  readonly errors?: ErrorMessages;
  /** Describes, by name, the headers that a successful reply may have. */
  readonly headers?: Readonly<Record<string, string>>;
}

/** Sets a route's success status, and documents its summary, reply and errors in OpenAPI. */
export function Operation(summary: string, options: OperationOptions): MethodDecorator {
  const { reply, status = 200, description, errors = {} } = options;
  const headers =
    options.headers &&
    Object.fromEntries(
      Object.entries(options.headers).map(([name, text]) => [
        name,
        { description: text, schema: { type: 'string' } },
      ]),
    );
  return applyDecorators(
    HttpCode(status),
    ApiOperation({ summary, description }),
    ApiResponse({ status, type: reply, description: STATUS_CODES[status], headers }),
    ApiErrors(errors),
  );
}
