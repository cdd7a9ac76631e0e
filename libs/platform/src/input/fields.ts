/**
 * The decorators for the fields of a request DTO. Each declares a field once, for both validation and the OpenAPI
 * document, so that the two cannot drift apart. Use them in place of class-validator's decorators and
 * `@ApiProperty`.
 */
import { applyDecorators, type Type } from '@nestjs/common';
import { ApiProperty, type ApiPropertyOptions } from '@nestjs/swagger';
import { Transform, Type as Nested } from 'class-transformer';
import { ValidateBy, ValidateNested } from 'class-validator';
import type { IdFormat } from '../ids/id-format.js';
import { RecordQuickRule } from './quick-read.js';
import { lacksZone, parseBound, parseTime } from './time.js';

export interface FieldOptions {
  readonly description?: string;
  readonly example?: unknown;
  readonly optional?: boolean;
  readonly nullable?: boolean;
  /** The error message for an invalid value, in place of "name must be ...". */
  readonly invalid?: string;
  /** The error message for a missing value, in place of "name is required". */
  readonly missing?: string;
  /** Lets a string be empty or left out in a request for which this returns true. */
  readonly mayBeEmptyIf?: (request: object) => boolean;
  /**
   * A rule that involves other fields. It is given the whole DTO, whose other fields may be invalid, once this field is
   * valid or rightly left out. It returns the end of the error message "name ...", or undefined if all is well.
   */
  readonly findConflict?: (dto: never) => string | undefined;
}

/** What one kind of field accepts, and how OpenAPI describes it. */
export interface FieldRule {
  readonly schema: ApiPropertyOptions;
  /** The end of the error message "name must be ...". */
  readonly expects: string | ((value: unknown) => string);
  /** Converts a string before `test` sees it. If it returns undefined, the string stays as it came. */
  readonly parse?: (text: string) => unknown;
  /** Whether a whole number is taken too, as its digits. */
  readonly takesInteger?: boolean;
  test(value: unknown): boolean;
}

/**
 * The base of every field decorator. It gives one rule to Swagger, class-transformer, class-validator and the quick
 * reader (`readQuickly`).
 */
export function Field(rule: FieldRule, options: FieldOptions): PropertyDecorator {
  const {
    optional = false,
    nullable = false,
    description,
    findConflict,
    example = rule.schema.example as unknown,
  } = options;
  const isLeftOut = (value: unknown): boolean => value === undefined || value === null;
  const errorMessage = (name: string, value: unknown): string => {
    if (!optional && (isLeftOut(value) || (value === '' && options.missing))) {
      return options.missing ?? options.invalid ?? `${name} is required`;
    }
    return (
      options.invalid ??
      `${name} must be ${typeof rule.expects === 'string' ? rule.expects : rule.expects(value)}`
    );
  };
  const parse = (value: unknown): unknown => {
    if (typeof value === 'string') return rule.parse?.(value) ?? value;
    return rule.takesInteger && Number.isSafeInteger(value) ? String(value) : value;
  };
  const accepts = (value: unknown, request: object): boolean =>
    (isLeftOut(value) ? (value === null ? nullable : optional) : rule.test(value)) ||
    ((value === '' || value === undefined) && options.mayBeEmptyIf?.(request) === true);
  const documentation = {
    ...rule.schema,
    description,
    example,
    required: !optional,
    ...(nullable && { nullable }),
  };
  return applyDecorators(
    ApiProperty(documentation as ApiPropertyOptions),
    ValidateBy({
      name: 'field',
      validator: {
        validate: (value, field) =>
          accepts(value, field?.object ?? {}) && !findConflict?.(field?.object as never),
        defaultMessage: (field) =>
          accepts(field?.value, field?.object ?? {})
            ? `${field?.property ?? ''} ${findConflict?.(field?.object as never) ?? ''}`
            : errorMessage(field?.property ?? '', field?.value),
      },
    }),
    ...(rule.parse || rule.takesInteger ? [Transform(({ value }) => parse(value))] : []),
    RecordQuickRule({ parse, accepts }),
  );
}

/** Declares a string field. By default the string is trimmed and must not be empty. */
export function TextField(
  options: FieldOptions & { min?: number; max: number; trim?: boolean; takesInteger?: boolean },
): PropertyDecorator {
  const { min = 1, max, trim = true, takesInteger } = options;
  return Field(
    {
      schema: { type: String, minLength: options.mayBeEmptyIf ? 0 : min, maxLength: max },
      expects: min === 0 ? `text of at most ${max} characters` : `${min}-${max} characters`,
      parse: trim ? (text) => text.trim() : undefined,
      takesInteger,
      test: (value) => typeof value === 'string' && value.length >= min && value.length <= max,
    },
    options,
  );
}

export function PatternField(pattern: RegExp, expects: string, options: FieldOptions): PropertyDecorator {
  const test = (value: unknown): boolean => typeof value === 'string' && pattern.test(value);
  return Field({ schema: { type: String, pattern: pattern.source }, expects, test }, options);
}

export function IdField(format: IdFormat, options: FieldOptions = {}): PropertyDecorator {
  const invalid = `Invalid ${format.name} format`;
  const missing = `${format.name} is required`;
  return PatternField(format.pattern, 'an id', { example: format.example, invalid, missing, ...options });
}

export function IntegerField(options: FieldOptions & { min: number; max: number }): PropertyDecorator {
  const { min, max } = options;
  return Field(
    {
      schema: { type: 'integer', minimum: min, maximum: max },
      expects: `a whole number from ${min} to ${max}`,
      test: (value) => typeof value === 'number' && Number.isInteger(value) && value >= min && value <= max,
    },
    options,
  );
}

export function BooleanField(options: FieldOptions = {}): PropertyDecorator {
  const test = (value: unknown): boolean => typeof value === 'boolean';
  return Field({ schema: { type: Boolean, example: true }, expects: 'true or false', test }, options);
}

export function EnumField(values: readonly string[], options: FieldOptions = {}): PropertyDecorator {
  return Field(
    {
      schema: { type: String, enum: [...values], example: values[0] },
      expects: `one of ${values.join(', ')}`,
      test: (value) => typeof value === 'string' && values.includes(value),
    },
    options,
  );
}

/**
 * Declares a field that is sent as an ISO 8601 time with a time zone, and read as a `Date`. With `bound` the field
 * is one end of a range, and a bare day is accepted too.
 */
export function TimeField(options: FieldOptions & { bound?: 'start' | 'end' } = {}): PropertyDecorator {
  const { bound } = options;
  return Field(
    {
      schema: { type: String, ...(!bound && { format: 'date-time' }), example: '2030-01-31T09:00:00Z' },
      expects: (value) =>
        typeof value === 'string' && lacksZone(value)
          ? 'a time with a time zone, such as Z or +01:00 at its end'
          : `${bound ? 'a day or ' : ''}an ISO 8601 time, such as 2030-01-31T09:00:00Z`,
      parse: (text) => (bound ? parseBound(text, bound) : parseTime(text)),
      test: (value) => value instanceof Date,
    },
    options,
  );
}

/** What the items of a `ListField` may be. */
export interface ListItems {
  /** The end of the error message "name must be a list of ...", in the plural. */
  readonly expects: string;
  readonly values?: readonly string[];
  test(item: string): boolean;
}

export function itemsAmong(values: readonly string[]): ListItems {
  return { expects: values.join(', '), values, test: (item) => values.includes(item) };
}

/** Declares a list of strings. The error message names the first item at fault. */
export function ListField(
  items: ListItems,
  options: FieldOptions & { min?: number; max: number },
): PropertyDecorator {
  const { min = 0, max } = options;
  const isBad = (item: unknown): boolean => typeof item !== 'string' || !items.test(item);
  return Field(
    {
      schema: {
        type: 'array',
        items: { type: 'string', ...(items.values && { enum: [...items.values] }) },
        minItems: min,
        maxItems: max,
      },
      expects(value) {
        if (!Array.isArray(value)) return `a list of ${items.expects}`;
        if (!value.some(isBad)) return `a list of ${min} to ${max} items`;
        return `a list of ${items.expects}; ${JSON.stringify(value.find(isBad)).slice(0, 80)} is not one`;
      },
      test: (value) =>
        Array.isArray(value) && value.length >= min && value.length <= max && !value.some(isBad),
    },
    options,
  );
}

export function isPlainObject(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

/** Declares a nested object, which is validated against its own DTO class. */
export function ObjectField(type: Type, options: FieldOptions = {}): PropertyDecorator {
  return applyDecorators(
    Field({ schema: { type }, expects: 'an object', test: isPlainObject }, options),
    ValidateNested(),
    Nested(() => type),
  );
}

/** Declares a list of nested objects, each of which is validated against its own DTO class. */
export function ObjectListField(type: Type, options: FieldOptions & { max: number }): PropertyDecorator {
  const { max } = options;
  return applyDecorators(
    Field(
      {
        schema: { type: [type], maxItems: max },
        expects: `a list of at most ${max} objects`,
        test: (value) => Array.isArray(value) && value.length <= max && value.every(isPlainObject),
      },
      options,
    ),
    ValidateNested(),
    Nested(() => type),
  );
}
