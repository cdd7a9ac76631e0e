import type { AnyCarrierDefinition } from '../carrier-definition.js';
import type { ConfigFormFieldDto } from '../carrier-types/carrier-types.dto.js';
import { type ConfigFieldOptions, configFieldsOf, type ConfigValue } from './config-field.js';
import { configSchemaOf, type JsonSchema } from './config-schema.js';

/**
 * Returns the inputs of a form for a carrier type's `config`, in the order in which to show them. The console draws its
 * form and its carrier page from this, because JSON Schema has no standard keywords for layout.
 */
export function configFormOf(
  definition: Pick<AnyCarrierDefinition, 'configType' | 'secretFields'>,
): ConfigFormFieldDto[] {
  const { properties = {}, required = [] } = configSchemaOf(definition);
  const fields = configFieldsOf(definition.configType);
  const rank = (name: string): number => (fields[name]?.isLast ? 1 : 0);
  return Object.entries(properties)
    .sort(([one], [other]) => rank(one) - rank(other))
    .flatMap(([name, schema]) => {
      const options = fields[name];
      const input = chooseInput(schema, options);
      if (!input) return [];
      return {
        name,
        label: schema.title ?? name,
        input,
        isRequired: required.includes(name),
        isAdvanced: options?.isAdvanced ?? false,
        initial: (schema.default as ConfigValue | undefined) ?? options?.suggested,
        choices: schema.enum
          ?.filter((value) => typeof value === 'string')
          .map((value) => ({ value, label: options?.choiceLabels?.[value] ?? value })),
      };
    });
}

/** Returns undefined for a list or an object, which no input can hold. */
function chooseInput(
  schema: JsonSchema,
  options?: ConfigFieldOptions,
): ConfigFormFieldDto['input'] | undefined {
  const [type] = [schema.type].flat();
  if (type === 'boolean') return 'checkbox';
  if (type === 'integer' || type === 'number') return type;
  if (type !== 'string') return undefined;
  if (schema.writeOnly) return 'secret';
  if (schema.enum) return 'choice';
  return options?.isMultiline ? 'multiline' : 'text';
}
