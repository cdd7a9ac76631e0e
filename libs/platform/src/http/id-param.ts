import { Param } from '@nestjs/common';
import { ApiParam } from '@nestjs/swagger';
import { InvalidInputError } from '../errors/domain-error.js';
import type { IdFormat } from '../ids/id-format.js';
import { ApiErrors } from '../openapi/api-errors.js';

/**
 * Like `@Param`, for a path parameter that holds an id. It answers 400 to a malformed id, and documents the
 * parameter and that error in OpenAPI. The parameter has the format's name unless another is given.
 */
export function IdParam(format: IdFormat, name = format.name): ParameterDecorator {
  const invalid = `Invalid ${format.name} format`;
  const pipe = {
    transform(value: string): string {
      if (!format.pattern.test(value)) throw new InvalidInputError(invalid);
      return value;
    },
  };
  return (controller, method = '', index) => {
    const handler = Object.getOwnPropertyDescriptor(controller, method) ?? {};
    const schema = { type: 'string', pattern: format.pattern.source };
    ApiParam({ name, example: format.example, schema })(controller, method, handler);
    ApiErrors({ 400: invalid })(controller, method, handler);
    Param(name, pipe)(controller, method, index);
  };
}
