import { applyDecorators } from '@nestjs/common';
import { ApiQuery } from '@nestjs/swagger';

/** Describes parameters by name, for OpenAPI. Those that have an example are the ones that a request needs. */
export type ParameterDescriptions = Readonly<Record<string, { description: string; example?: string }>>;

/** Documents query parameters that a route reads for itself, and not through a DTO. */
export function ApiQueryParameters(parameters: ParameterDescriptions): MethodDecorator {
  return applyDecorators(
    ...Object.entries(parameters).map(([name, { description, example }]) =>
      ApiQuery({ name, description, required: example !== undefined, schema: { type: 'string', example } }),
    ),
  );
}

/** Describes a reply that is one line of text. */
export function textContent(contentType: string, example: string): Record<string, object> {
  return { [contentType]: { schema: { type: 'string' }, example } };
}
