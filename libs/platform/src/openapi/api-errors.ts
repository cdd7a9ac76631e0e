/** The error messages that a route can answer with, by HTTP status. */
export type ErrorMessages = Readonly<Record<number, string | readonly string[]>>;

const declared = new WeakMap<object, ErrorMessages[]>();

/** Documents the errors that are particular to a route. `buildOpenApi` adds those that all routes share. */
export function ApiErrors(errors: ErrorMessages): MethodDecorator {
  return (_controller, _method, { value }) => {
    declared.set(value as object, [...declaredErrors(value as object), errors]);
  };
}

export function declaredErrors(handler: object): ErrorMessages[] {
  return declared.get(handler) ?? [];
}
