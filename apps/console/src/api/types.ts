import type { components, paths } from './schema.gen';

/** The API's DTOs by name. `npm run generate` derives them from openapi.json. */
export type Schemas = components['schemas'];

/** The query parameters of the GET route at `Path`. */
export type QueryOf<Path extends keyof paths> = paths[Path]['get'] extends {
  parameters: { query?: infer Query };
}
  ? NonNullable<Query>
  : never;

export type ApiKey = Schemas['KeyDto'];
export type App = Schemas['AppDto'];
export type Batch = Schemas['BatchDto'];
export type Carrier = Schemas['CarrierDto'];
export type Delivery = Schemas['DeliveryDto'];
export type Endpoint = Schemas['EndpointDto'];
export type Message = Schemas['MessageDto'];
export type Scope = ApiKey['scopes'][number];
export type User = Schemas['UserDto'];
export type Tenant = Schemas['TenantDto'];
