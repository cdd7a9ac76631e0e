import type { Type } from '@nestjs/common';
import type { AnyCarrierDefinition } from '../carrier-definition.js';
import type { ConfigFormFieldDto } from '../carrier-types/carrier-types.dto.js';
import { type ConfigFieldOptions, configFieldsOf, type ConfigValue, nestedTypeOf } from './config-field.js';
import { configSchemaOf, type JsonSchema } from './config-schema.js';

/**
 * Returns the inputs of a form for a carrier type's `config`, in the order in which to show them. The console draws its
 * form and its carrier page from this, because JSON Schema has no standard keywords for layout.
 */
export function configFormOf(
  definition: Pick<AnyCarrierDefinition, 'configType' | 'secretFields'>,
): ConfigFormFieldDto[] {
  return inputsOf(configSchemaOf(definition), definition.configType);
}

/** A form nests only once, so an object within a nested object is typed as JSON. */
function inputsOf(
  { properties = {}, required = [] }: JsonSchema,
  type?: Type,
  isNested = false,
): ConfigFormFieldDto[] {
  const fields = configFieldsOf(type);
  const rank = (name: string): number => (fields[name]?.isLast ? 1 : 0);
  return Object.entries(properties)
    .sort(([one], [other]) => rank(one) - rank(other))
    .map(([name, schema]) => {
      const options = fields[name];
      const isComposite = typeOf(schema) === 'array' || typeOf(schema) === 'object';
      const inner = schema.items ?? schema;
      const isTooDeep = isNested && inner.properties !== undefined;
      return {
        name,
        label: schema.title ?? name,
        input: isTooDeep ? 'json' : chooseInput(schema, options),
        isRequired: required.includes(name),
        isAdvanced: options?.isAdvanced ?? false,
        initial: isComposite
          ? undefined
          : ((schema.default as ConfigValue | undefined) ?? options?.suggested),
        choices: schema.enum
          ?.filter((value) => typeof value === 'string')
          .map((value) => ({ value, label: options?.choiceLabels?.[value] ?? value })),
        fields: inner.properties && !isTooDeep ? inputsOf(inner, nestedTypeOf(type, name), true) : undefined,
        isMultiline: options?.isMultiline,
        isWide: options?.isWide,
        hint: options?.hint ?? (isComposite ? schema.description?.replaceAll('`', '') : undefined),
      };
    });
}

function chooseInput(schema: JsonSchema, options?: ConfigFieldOptions): ConfigFormFieldDto['input'] {
  const type = typeOf(schema);
  if (type === 'boolean') return 'checkbox';
  if (type === 'integer' || type === 'number') return type;
  if (type === 'array') return schema.items?.properties ? 'objectList' : 'list';
  if (type === 'object') return chooseObjectInput(schema);
  if (schema.writeOnly) return 'secret';
  if (schema.enum) return 'choice';
  return options?.isMultiline ? 'multiline' : 'text';
}

function chooseObjectInput({
  properties,
  additionalProperties,
  writeOnly,
}: JsonSchema): ConfigFormFieldDto['input'] {
  if (properties) return 'object';
  if (typeof additionalProperties !== 'object' || typeOf(additionalProperties) !== 'string') return 'json';
  return writeOnly ? 'secretMap' : 'map';
}

/** Leaves out the `null` of a nullable field. */
function typeOf({ type }: JsonSchema): string | undefined {
  return [type].flat()[0];
}
