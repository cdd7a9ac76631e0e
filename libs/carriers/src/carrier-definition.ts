import type { Type } from '@nestjs/common';
import type { CarrierDriver } from './carrier-driver.js';

/**
 * What one type of carrier declares about itself. Each folder under `drivers/` exports one of these, and
 * `drivers/index.ts` lists them. The rest of Postern knows a type only through its definition and its driver.
 */
export interface CarrierDefinition<Name extends string = string, Config extends object = object> {
  /** The `type` of such a carrier, in the API and in the database. */
  readonly type: Name;
  /** The DTO that checks `config`. */
  readonly configType: Type<Config>;
  /** The fields of `config` that are never shown again. */
  readonly secretFields: readonly string[];
  /** The provider that sends its messages. */
  readonly driver: Type<CarrierDriver<Config>>;
  /** The Nest module that provides the driver and the routes for the carrier's callbacks. */
  readonly module: Type;
  /** The paths of its routes that take a body other than JSON, which the server must therefore leave unread. */
  readonly ownBodyPaths?: readonly RegExp[];
}
