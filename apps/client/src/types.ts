import type { components, paths } from './schema.gen.js';

/** The API's objects by their names in the OpenAPI file, as in `Schemas['MessageDto']`. */
export type Schemas = components['schemas'];

/** The query parameters of the GET route at `Path`. */
export type QueryOf<Path extends keyof paths> = paths[Path]['get'] extends {
  parameters: { query?: infer Query };
}
  ? NonNullable<Query>
  : never;
