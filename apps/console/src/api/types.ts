import type { Schemas } from 'postern-client';

export type { QueryOf, Schemas } from 'postern-client';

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
