/** Reads a route's inputs (parameters and body fields) from the OpenAPI document. */
import type { Route, OpenApiValidator } from '../../harness/openapi-validator.js';

export interface Schema {
  $ref?: string;
  allOf?: Schema[];
  anyOf?: Schema[];
  title?: string;
  type?: string;
  format?: string;
  pattern?: string;
  example?: unknown;
  properties?: Record<string, Schema>;
  items?: Schema;
}

/** One input of a route. For a field of the body, `trail` holds the keys that lead to it through objects and lists. */
export interface Field {
  place: 'path' | 'query' | 'header' | 'body';
  name: string;
  trail: string[];
  schema: Schema;
  required: boolean;
}

export const nameOf = ({ method, path }: Route) => `${method} ${path}`;

export const describeField = (route: Route, { place, trail }: Field) =>
  `${nameOf(route)}, ${place} ${trail.join('.')}`;

export const jsonBodyOf = ({ operation }: Route) => operation.requestBody?.content['application/json'];

export function resolve(spec: OpenApiValidator, schema: Schema): Schema {
  const inner = schema.$ref ? spec.document.components.schemas[schema.$ref.split('/')[3]] : schema.allOf?.[0];
  return inner ? resolve(spec, inner) : schema;
}

export function fieldsOf(spec: OpenApiValidator, route: Route): Field[] {
  const parameters = (route.operation.parameters ?? []).map(
    ({ in: place, name, schema, required, example }) => {
      return { place, name, trail: [name], schema: { example, ...schema }, required };
    },
  );
  return [...parameters, ...fieldsIn(spec, jsonBodyOf(route)?.schema ?? {})];
}

export function fieldsIn(spec: OpenApiValidator, outer: Schema, trail: string[] = []): Field[] {
  const { properties = {}, items } = resolve(spec, outer);
  return Object.entries(items ? { 0: items } : properties).flatMap(([key, schema]): Field[] => {
    const name = items ? trail.at(-1)! : key;
    const field = { name, trail: [...trail, key], schema: resolve(spec, schema), required: false };
    return [{ place: 'body', ...field }, ...fieldsIn(spec, schema, field.trail)];
  });
}

/**
 * Leaves out the routes of Twilio, Kannel and Jasmin, which take neither a bearer token nor JSON. The files in
 * ../compat check their credentials, their isolation and their bad values.
 */
export const bearerRoutesOf = (spec: OpenApiValidator) =>
  spec.routes.filter(({ operation: { security } }) => security.length === 0 || 'bearer' in security[0]);
