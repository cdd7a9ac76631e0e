import { applyDecorators } from '@nestjs/common';
import { ApiBody, ApiConsumes, ApiQuery } from '@nestjs/swagger';
import type { ParameterDescriptions } from '../plain-http/describe-parameters.js';

/** Documents a form that a route reads with `TwilioParams`. Those parameters that have an example make up its example. */
export function ApiTwilioForm(parameters: ParameterDescriptions): MethodDecorator {
  const entries = Object.entries(parameters);
  const example = Object.fromEntries(
    entries.flatMap(([name, each]) => (each.example === undefined ? [] : [[name, each.example]])),
  );
  // Swagger UI fills a field that has no example with the word "string", and leaves out one that is empty.
  const properties = Object.fromEntries(
    entries.map(([name, each]) => [name, { type: 'string', example: '', ...each }]),
  );
  return applyDecorators(
    ApiConsumes('application/x-www-form-urlencoded'),
    ApiBody({ schema: { type: 'object', properties, example } }),
  );
}

/** Documents the optional query parameters, each by its description, that a route reads with `TwilioParams`. */
export function ApiTwilioQuery(parameters: Readonly<Record<string, string>>): MethodDecorator {
  return applyDecorators(
    ...Object.entries(parameters).map(([name, description]) =>
      ApiQuery({ name, description, required: false, type: String }),
    ),
  );
}
