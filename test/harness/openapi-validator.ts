import Ajv, { type ValidateFunction } from 'ajv';
import addFormats from 'ajv-formats';
import type { Response } from 'supertest';

/** Each test file compiles its own validators and runs them only a few times, so they are made to compile quickly. */
const AJV_OPTIONS = {
  strict: false,
  allErrors: true,
  validateSchema: false,
  inlineRefs: false,
  code: { optimize: false },
};

/** One operation of the OpenAPI document. */
export interface Route {
  method: string;
  path: string;
  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  operation: any;
}

/**
 * Checks the gateway's replies against its OpenAPI document. `Client` passes every reply through `check`, so every test
 * also tests the API reference: a status, or a field of a JSON body, that the document does not describe fails it.
 */
export class OpenApiValidator {
  readonly routes: Route[];
  private readonly ajv = addFormats(new Ajv(AJV_OPTIONS));
  private readonly pathPatterns: RegExp[];
  private readonly validators = new Map<object, ValidateFunction>();

  // eslint-disable-next-line @typescript-eslint/no-explicit-any
  constructor(readonly document: any) {
    this.routes = Object.entries<object>(document.paths).flatMap(([path, item]) =>
      Object.entries(item).map(([method, operation]) => ({ method: method.toUpperCase(), path, operation })),
    );
    this.pathPatterns = this.routes.map(({ path }) => new RegExp(`^${path.replace(/{\w+}/g, '[^/]+')}$`));
    this.ajv.addSchema({
      $id: 'spec',
      components: { schemas: toStrictJsonSchema(document.components.schemas) },
    });
  }

  /** Finds the route that serves a request. A literal path wins over one with a parameter. */
  find(method: string, url: string) {
    const [path] = url.split('?');
    const matches = this.routes.filter(
      (route, index) => route.method === method && this.pathPatterns[index].test(path),
    );
    return matches.find((route) => route.path === path) ?? matches[0];
  }

  check(method: string, url: string, { status, type, body, text }: Response) {
    const route = this.find(method, url);
    if (!route) return;
    const what = `${method} ${route.path} answered ${status} ${text?.slice(0, 500)}`;
    const reply = route.operation.responses[status];
    if (!reply) throw new Error(`${what}, a status that the OpenAPI file does not list`);
    if (type !== 'application/json') return;
    const schema = reply.content?.[type]?.schema;
    if (!schema) throw new Error(`${what}, JSON that the OpenAPI file does not describe`);
    const validate = this.validators.get(schema) ?? this.ajv.compile(toStrictJsonSchema(schema) as object);
    this.validators.set(schema, validate);
    if (!validate(body))
      throw new Error(`${what}, which breaks the OpenAPI file: ${JSON.stringify(validate.errors)}`);
  }
}

/** Converts OpenAPI 3.0 schemas to JSON Schema, and makes each object refuse fields that it does not name. */
function toStrictJsonSchema(node: unknown): unknown {
  if (Array.isArray(node)) return node.map(toStrictJsonSchema);
  if (typeof node !== 'object' || node === null) return node;
  const { nullable, ...schema } = Object.fromEntries(
    Object.entries(node).map(([name, value]) => [name, toStrictJsonSchema(value)]),
  );
  if (typeof schema.$ref === 'string') schema.$ref = `spec${schema.$ref}`;
  if (schema.type === 'object' && schema.properties) schema.additionalProperties ??= false;
  return nullable === true ? { anyOf: [{ type: 'null' }, schema] } : schema;
}
