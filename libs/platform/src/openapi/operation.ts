import { STATUS_CODES } from 'node:http';
import { applyDecorators, HttpCode, type Type } from '@nestjs/common';
import { ApiOperation, ApiResponse } from '@nestjs/swagger';
import { ApiErrors, type ErrorMessages } from './api-errors.js';

interface OperationOptions {
  readonly reply?: Type;
  /** 200 by default, for a POST too. */
  readonly status?: number;
  readonly description?: string;
  readonly errors?: ErrorMessages;
}

/** Gives a route its status and its entry in the OpenAPI file. */
export function Operation(summary: string, options: OperationOptions): MethodDecorator {
  const { reply, status = 200, description, errors = {} } = options;
  return applyDecorators(
    HttpCode(status),
    ApiOperation({ summary, description }),
    ApiResponse({ status, type: reply, description: STATUS_CODES[status] }),
    ApiErrors(errors),
  );
}
