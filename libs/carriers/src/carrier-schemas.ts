import { Injectable, type Type } from '@nestjs/common';
import { getSchemaPath, type OpenAPIObject } from '@nestjs/swagger';
import { Extends, ExtensionRegistry, OPENAPI_PARTS, type OpenApiPart } from '#platform';
import { CARRIER_TYPES } from './carrier.entity.js';
import { CreateCarrierDto } from './carriers.dto.js';
import { CARRIER_DRIVERS, type CarrierDriver } from './carrier-driver.js';

interface Schema {
  required?: string[];
  properties?: Record<string, { example?: unknown; anyOf?: object[] }>;
}

/** Shows each type's `config` in the OpenAPI file, with a request that adds such a carrier. */
@Injectable()
@Extends(OPENAPI_PARTS)
export class CarrierSchemas implements OpenApiPart {
  constructor(private readonly extensions: ExtensionRegistry) {}

  get models(): Type[] {
    return this.drivers.map(({ configType }) => configType);
  }

  amend({ components, paths }: OpenAPIObject): void {
    const schemaOf = ({ name }: Type): Schema => (components?.schemas?.[name] ?? {}) as Schema;
    const config = schemaOf(CreateCarrierDto).properties?.config;
    const body = paths['/v1/carriers']?.post?.requestBody;
    const json = body && 'content' in body ? body.content['application/json'] : undefined;
    if (!config || !json) throw new Error('The OpenAPI file lacks the request that adds a carrier');

    config.anyOf = this.drivers.map(({ type, configType }) => ({
      title: type,
      allOf: [{ $ref: getSchemaPath(configType) }],
    }));
    delete json.example;
    json.examples = Object.fromEntries(
      this.drivers.map(({ type, configType }) => [
        type,
        { value: { type, name: 'Main route', config: exampleOf(schemaOf(configType)) } },
      ]),
    );
  }

  /** The sandbox comes first, so that Try it out works as it stands. */
  private get drivers(): CarrierDriver[] {
    const rank = ({ type }: CarrierDriver): number => CARRIER_TYPES.indexOf(type);
    return this.extensions.all(CARRIER_DRIVERS).toSorted((a, b) => rank(a) - rank(b));
  }
}

function exampleOf({ required = [], properties = {} }: Schema): object {
  return Object.fromEntries(required.map((field) => [field, properties[field]?.example]));
}
