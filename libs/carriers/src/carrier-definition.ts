import type { Type } from '@nestjs/common';
import type { CarrierDriver } from './carrier-driver.js';

/**
 * What a driver can do, as `GET /v1/carrier-types` tells it. Routing gives a carrier no message that is beyond them (see
 * `findUnmetNeed`), so a driver need not check.
 */
export interface CarrierCapabilities {
  /** Whether it sends and receives media (MMS). */
  readonly media: boolean;
  /** Whether it sends flash messages (class 0), which a handset shows at once and does not store. */
  readonly flash: boolean;
  /** The longest body that it sends, in UTF-16 code units. Postern itself accepts no more than 1600. */
  readonly maxBodyLength: number;
  /** The longest body of an SMS that needs UCS-2, if that is less. */
  readonly maxUnicodeBodyLength?: number;
  /** The most segments that an SMS may take, if the carrier counts them. */
  readonly maxSegments?: number;
  /** Whether it reports delivery receipts. Without them, a message goes no further than `sent`. */
  readonly deliveryReceipts: boolean;
  /** Whether it reports inbound (MO) messages. */
  readonly inbound: boolean;
}

/**
 * What one type of carrier declares about itself. Each folder under `drivers/` exports one of these, and
 * `drivers/index.ts` lists them. The rest of Postern knows a type only through its definition and its driver:
 * validation, Swagger UI, `GET /v1/carrier-types` and the console's form all follow from it.
 */
export interface CarrierDefinition<
  Name extends string,
  Config extends object,
  FieldName extends string = keyof Config & string,
> {
  /** The `type` of such a carrier, in the API and in the database. */
  readonly type: Name;
  /** The type's name for people, such as "Twilio". */
  readonly label: string;
  /** A sentence or two that the console shows to someone who is choosing a type. */
  readonly summary: string;
  readonly capabilities: CarrierCapabilities;
  /** The class that declares the fields of `config`. See `ConfigField` for how to write one. */
  readonly configType: Type<Config>;
  /** The fields of `config` that no reply ever shows. Each holds a string, or a map of strings by name. */
  readonly secretFields: readonly FieldName[];
  /** The provider that sends the carrier's messages. */
  readonly driver: Type<CarrierDriver<Config>>;
  /** The Nest module that provides the driver, and any routes for the carrier's callbacks. */
  readonly module: Type;
  /** The paths of those routes that take a body other than JSON, which the server must therefore leave unread. */
  readonly ownBodyPaths?: readonly RegExp[];
}

/** The definition of some type of carrier, for code that serves them all. */
export type AnyCarrierDefinition = CarrierDefinition<string, object, string>;
