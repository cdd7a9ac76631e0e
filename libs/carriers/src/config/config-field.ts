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
  /** Whether the console folds the field away under "Routing and advanced settings". */
  readonly isAdvanced?: boolean;
  /** Whether the console shows the field after the others. Fields otherwise keep the order of the class. */
  readonly isLast?: boolean;
  readonly isMultiline?: boolean;
  /** The labels for the values of an `EnumField`. A value with no label is shown as it is. */
  readonly choiceLabels?: Readonly<Record<string, string>>;
  /** JSON Schema keywords for a rule that the validating decorator checks in code, and so cannot describe. */
  readonly schema?: { readonly pattern?: string; readonly maxLength?: number };
}

const CONFIG_FIELDS = Symbol('config fields');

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
 * That is all there is to declare. The console's form has inputs for strings, numbers, booleans and choices, so a field
 * that holds a list or an object can be set only through the API.
 */
export function ConfigField(options: ConfigFieldOptions): PropertyDecorator {
  return (prototype, name) =>
    Reflect.defineMetadata(CONFIG_FIELDS, { ...readMetadata(prototype), [name]: options }, prototype);
}

/** Returns what `ConfigField` says of each field of a config class, by the field's name. */
export function configFieldsOf(configType: Type): ConfigFields {
  return readMetadata(configType.prototype as object);
}

export function addressFieldsOf(configType: Type): string[] {
  return Object.entries(configFieldsOf(configType)).flatMap(([name, { isAddress }]) =>
    isAddress ? name : [],
  );
}

function readMetadata(prototype: object): ConfigFields {
  return (Reflect.getMetadata(CONFIG_FIELDS, prototype) as ConfigFields | undefined) ?? {};
}
