/** The kinds of field that the parts of an HTTP carrier's config share. */
import { applyDecorators } from '@nestjs/common';
import { Field, type FieldOptions, PatternField } from '#platform';
import { ConfigField } from '../../../config/config-field.js';

const PATH = /^(?=.{1,200}$)[^\s.[\]{}*]+(?:\.[^\s.[\]{}*]+)*$/;
const MAX_STATUSES = 100;
const MAX_STATUS_LENGTH = 100;

/** A status as a carrier writes it. Statuses are compared as text, in any case, so `0` and `"0"` are the same. */
export type Status = string | number | boolean;

export function isListed(status: string | undefined, list: readonly Status[] = []): boolean {
  return list.some((each) => String(each).toLowerCase() === status?.toLowerCase());
}

/** Declares the path of a value in a reply or a callback. Its description is also its hint in the console. */
export function PathField(title: string, options: FieldOptions): PropertyDecorator {
  return applyDecorators(
    ConfigField({ title, hint: options.description }),
    PatternField(PATH, 'a dotted path, such as data.0.id', options),
  );
}

export function StatusListField(title: string, options: FieldOptions): PropertyDecorator {
  const isStatus = (item: unknown): boolean =>
    typeof item === 'string'
      ? item.length >= 1 && item.length <= MAX_STATUS_LENGTH
      : Number.isSafeInteger(item) || typeof item === 'boolean';
  const anyOf = [
    { type: 'string', minLength: 1, maxLength: MAX_STATUS_LENGTH },
    { type: 'integer' },
    { type: 'boolean' },
  ];
  return applyDecorators(
    ConfigField({ title }),
    Field(
      {
        schema: { type: 'array', items: { anyOf }, maxItems: MAX_STATUSES },
        expects: `a list of at most ${MAX_STATUSES} statuses, each a text or a whole number`,
        test: (value) => Array.isArray(value) && value.length <= MAX_STATUSES && value.every(isStatus),
      },
      options,
    ),
  );
}
