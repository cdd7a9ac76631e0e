import type { Type } from '@nestjs/common';
import { generateSchema } from '@nestjs/swagger';
import type { AnyCarrierDefinition } from '../carrier-definition.js';
import { configFieldsOf, nestedTypeOf } from './config-field.js';

/** The JSON Schema keywords that Postern itself reads or writes. Others, such as `minimum`, are passed through. */
export interface JsonSchema {
  type?: string | string[];
  title?: string;
  description?: string;
  default?: unknown;
  writeOnly?: boolean;
  enum?: unknown[];
  examples?: unknown[];
  items?: JsonSchema;
  required?: string[];
  properties?: Record<string, JsonSchema>;
  additionalProperties?: boolean | JsonSchema;
}

/** OpenAPI 3.0 has its own dialect of JSON Schema. These are the keywords in which it differs. */
interface OpenApiSchema extends JsonSchema {
  $ref?: string;
  allOf?: OpenApiSchema[];
  nullable?: boolean;
  example?: unknown;
}

/**
 * Returns the JSON Schema of a carrier type's `config`. The rules are those that Swagger reads from the validating
 * decorators. Titles and defaults come from `ConfigField` and the class's initializers, and secrets are `writeOnly`.
 * It uses only standard keywords, and refers to nothing outside itself.
 */
export function configSchemaOf({
  configType,
  secretFields,
}: Pick<AnyCarrierDefinition, 'configType' | 'secretFields'>): JsonSchema {
  const generated = generateSchema(configType);
  const schema = toJsonSchema(
    generated.schema as OpenApiSchema,
    generated.schemas as Record<string, OpenApiSchema>,
  );
  const properties = mapValues(withDeclarations(schema, configType).properties ?? {}, (property, name) =>
    secretFields.includes(name) ? { ...property, writeOnly: true } : property,
  );
  return { ...schema, properties };
}

/** Adds what a class and its nested classes declare to the schema of that class, or of a list of it. */
function withDeclarations(schema: JsonSchema, type: Type | undefined): JsonSchema {
  if (schema.items) return { ...schema, items: withDeclarations(schema.items, type) };
  if (!schema.properties || !type) return schema;
  const fields = configFieldsOf(type);
  const initializers: Record<string, unknown> = { ...(new type() as object) };
  const properties = mapValues(schema.properties, (property, name) => ({
    title: fields[name]?.title ?? name,
    ...withDeclarations(property, nestedTypeOf(type, name)),
    ...fields[name]?.schema,
    default: initializers[name] ?? fields[name]?.default,
  }));
  return { ...schema, properties };
}

/** `models` holds the schemas of nested classes, which are written out in place of the references to them. */
function toJsonSchema(source: OpenApiSchema, models: Record<string, OpenApiSchema>): JsonSchema {
  const { $ref, allOf, ...own } = source;
  // Swagger wraps a reference in `allOf` when the field has keywords of its own, such as a description.
  const reference = $ref ?? allOf?.[0]?.$ref;
  const model = reference === undefined ? { allOf } : models[reference.slice(reference.lastIndexOf('/') + 1)];
  const { nullable, example, ...schema }: OpenApiSchema = { ...model, ...own };
  if (example !== undefined) schema.examples = [example];
  if (nullable && schema.type) schema.type = [schema.type, 'null'].flat();
  if (nullable && schema.enum) schema.enum = [...schema.enum, null];
  if (schema.items) schema.items = toJsonSchema(schema.items, models);
  if (schema.properties) {
    schema.properties = mapValues(schema.properties, (property) => toJsonSchema(property, models));
    // Validation refuses a field that the class does not declare.
    schema.additionalProperties = false;
  }
  return schema;
}

function mapValues(
  schemas: Record<string, JsonSchema>,
  change: (schema: JsonSchema, name: string) => JsonSchema,
): Record<string, JsonSchema> {
  return Object.fromEntries(Object.entries(schemas).map(([name, schema]) => [name, change(schema, name)]));
}
