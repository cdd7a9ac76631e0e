import type { Type } from '@nestjs/common';
import { getSchemaPath, type OpenAPIObject } from '@nestjs/swagger';
import { CreateCarrierDto } from '../carriers.dto.js';
import { CARRIER_DEFINITIONS } from '../carrier-types/carrier-definitions.js';

interface Schema {
  required?: string[];
  properties?: Record<string, { example?: unknown; anyOf?: object[] }>;
}

/** No route names the config classes, so Swagger must be given them as extra models. */
export const CARRIER_CONFIG_MODELS: Type[] = CARRIER_DEFINITIONS.map(({ configType }) => configType);

/** Completes `POST /v1/carriers` in the OpenAPI document with each type's config schema and an example request. */
export function describeCarrierConfigs({ components, paths }: OpenAPIObject): void {
  const schemaOf = ({ name }: Type): Schema => (components?.schemas?.[name] ?? {}) as Schema;
  const config = schemaOf(CreateCarrierDto).properties?.config;
  const body = paths['/v1/carriers']?.post?.requestBody;
  const json = body && 'content' in body ? body.content['application/json'] : undefined;
  if (!config || !json) throw new Error('The OpenAPI file lacks the request that adds a carrier');

  config.anyOf = CARRIER_DEFINITIONS.map(({ type, configType }) => ({
    title: type,
    allOf: [{ $ref: getSchemaPath(configType) }],
  }));
  delete json.example;
  json.examples = Object.fromEntries(
    CARRIER_DEFINITIONS.map(({ type, configType }) => [
      type,
      { value: { type, name: 'Main route', config: exampleOf(schemaOf(configType)) } },
    ]),
  );
}

function exampleOf({ required = [], properties = {} }: Schema): object {
  return Object.fromEntries(required.map((field) => [field, properties[field]?.example]));
}
