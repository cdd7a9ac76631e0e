import type { OpenAPIObject } from '@nestjs/swagger';
import type { OperationObject } from './operation-object.js';

interface Schema {
  $ref?: string;
  allOf?: Schema[];
  example?: unknown;
  required?: string[];
  properties?: Record<string, Schema>;
}

/**
 * Gives an operation an example with only its required fields, so that Swagger UI's "Try it out" works unedited.
 * Swagger UI would otherwise fill in every optional field and filter, and their example ids match no real row.
 */
export function addRequestExample(operation: OperationObject, document: OpenAPIObject): void {
  for (const parameter of operation.parameters ?? []) {
    if (!('in' in parameter) || parameter.required) continue;
    delete parameter.example;
    if (parameter.schema && 'example' in parameter.schema) delete parameter.schema.example;
  }
  const { requestBody } = operation;
  const json = requestBody && 'content' in requestBody ? requestBody.content['application/json'] : undefined;
  if (json?.schema && !json.examples) json.example ??= exampleOf(json.schema, document);
}

function exampleOf(schema: Schema, document: OpenAPIObject): unknown {
  const named = schema.$ref && document.components?.schemas?.[schema.$ref.split('/').at(-1) ?? ''];
  const inner = named ?? schema.allOf?.[0];
  if (inner) return exampleOf(inner, document);
  const { properties, example } = schema;
  if (!properties) return example;
  // If no field is required, as in an update, the example shows the first field.
  const fields = schema.required ?? Object.keys(properties).slice(0, 1);
  return Object.fromEntries(fields.map((field) => [field, exampleOf(properties[field] ?? {}, document)]));
}
