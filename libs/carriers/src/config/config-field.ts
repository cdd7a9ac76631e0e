import { isDeepStrictEqual } from 'node:util';
import type { Type } from '@nestjs/common';

export type ConfigValue = string | number | boolean;

export interface ConfigFieldOptions {
  /** The field's label in the console, and its `title` in the JSON Schema. */
  readonly title: string;
  /**
   * What the driver assumes if the field is left out. This only describes the driver. To have a default stored with
   * the config, give the property an initializer instead.
   */
  readonly default?: ConfigValue;
  /** What the console's form starts with in a required field, which can have no default. */
  readonly suggested?: ConfigValue;
  /**
   * Whether the field decides where or how safely the secrets travel, as a host or a TLS switch does. A request that
   * changes such a field must give the secrets again.
   */
  readonly isAddress?: boolean;
  /** For a field of which only a part is an address in that sense. It returns that part, of a valid value or of none. */
  readonly addressIn?: (value: unknown) => unknown;
  /** Whether the console folds the field away under "Routing and advanced settings". */
  readonly isAdvanced?: boolean;
  /** Whether the console shows the field after the others. Fields otherwise keep the order of the class. */
  readonly isLast?: boolean;
  readonly isMultiline?: boolean;
  /** Whether the console gives the input a whole row, as a long URL needs. */
  readonly isWide?: boolean;
  /** A sentence that the console shows with the input. For a list or an object, it is the description by default. */
  readonly hint?: string;
  /** The labels for the values of an `EnumField`. A value with no label is shown as it is. */
  readonly choiceLabels?: Readonly<Record<string, string>>;
  /** JSON Schema keywords for a rule that the validating decorator checks in code, and so cannot describe. */
  readonly schema?: { readonly pattern?: string; readonly maxLength?: number };
}

const CONFIG_FIELDS = Symbol('config fields');
const SWAGGER_PROPERTY = 'swagger/apiModelProperties';

type ConfigFields = Readonly<Record<string, ConfigFieldOptions>>;

/**
 * Describes one field of a carrier's config class. Put it above the decorator that validates the field, which may be
 * any of those that request DTOs use:
 *
 * ```ts
 * @ConfigField({ title: 'Window', isAdvanced: true })
 * @IntegerField({ min: 1, max: 1000, optional: true })
 * window = 10;
 * ```
 *
 * That is all there is to declare. The console's form has inputs for strings, numbers, booleans and choices, for lists and
 * maps of strings, and for nested classes and lists of them, whose fields may have a `ConfigField` too. It takes any
 * other value as JSON.
 */
export function ConfigField(options: ConfigFieldOptions): PropertyDecorator {
  return (prototype, name) =>
    Reflect.defineMetadata(CONFIG_FIELDS, { ...readMetadata(prototype), [name]: options }, prototype);
}

/** Returns what `ConfigField` says of each field of a config class, by the field's name. */
export function configFieldsOf(configType: Type | undefined): ConfigFields {
  return configType ? readMetadata(configType.prototype as object) : {};
}

/** Returns the class of a field that holds a nested object or a list of them, as the field's decorator told it to Swagger. */
export function nestedTypeOf(configType: Type | undefined, name: string): Type | undefined {
  if (!configType) return undefined;
  const declared = Reflect.getMetadata(SWAGGER_PROPERTY, configType.prototype as object, name) as
    { type?: unknown } | undefined;
  return typeof declared?.type === 'function' ? (declared.type as Type) : undefined;
}

/** Returns the first field by which two configs differ in where, or how safely, their secrets travel. */
export function findChangedAddress(configType: Type, before: object, after: object): string | undefined {
  const hasChanged = ([name, { isAddress, addressIn }]: [string, ConfigFieldOptions]): boolean => {
    const [one, other] = [before, after].map((config): unknown => {
      const given: unknown = Reflect.get(config, name);
      // A null and an empty list both mean the same as leaving the field out.
      const value = given === null || isDeepStrictEqual(given, []) ? undefined : given;
      return isAddress ? value : addressIn?.(value);
    });
    return !isDeepStrictEqual(one, other);
  };
  return Object.entries(configFieldsOf(configType)).find(hasChanged)?.[0];
}

function readMetadata(prototype: object): ConfigFields {
  return (Reflect.getMetadata(CONFIG_FIELDS, prototype) as ConfigFields | undefined) ?? {};
}
