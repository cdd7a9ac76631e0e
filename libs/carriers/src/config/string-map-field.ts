import { Field, type FieldOptions, isPlainObject } from '#platform';

/** Declares an object of strings by name. Its error quotes no value, so it may hold secrets. */
export function StringMapField(
  { maxEntries, maxLength }: { maxEntries: number; maxLength: number },
  options: FieldOptions,
): PropertyDecorator {
  const isValid = (text: unknown): boolean => typeof text === 'string' && text.length <= maxLength;
  return Field(
    {
      schema: {
        type: 'object',
        additionalProperties: { type: 'string', maxLength },
        maxProperties: maxEntries,
      } as object,
      expects: `an object of at most ${maxEntries} strings, of up to ${maxLength} characters each`,
      test: (value) =>
        isPlainObject(value) &&
        Object.keys(value).length <= maxEntries &&
        Object.values(value).every(isValid),
    },
    options,
  );
}
