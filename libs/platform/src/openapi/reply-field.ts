import { ApiProperty, type ApiPropertyOptions } from '@nestjs/swagger';

type Example = string | number | boolean | Date | readonly string[];

interface ReplyFieldOptions {
  readonly description?: string;
  readonly nullable?: boolean;
  readonly optional?: boolean;
  readonly enum?: readonly string[];
}

export const EXAMPLE_TIME = new Date('2026-03-01T09:30:00.000Z');

/** Documents a field of a reply DTO in OpenAPI. The field's type is inferred from the example. */
export function ReplyField(example: Example, details: string | ReplyFieldOptions = {}): PropertyDecorator {
  const {
    optional,
    enum: values,
    ...rest
  }: ReplyFieldOptions = typeof details === 'string' ? { description: details } : details;
  const choices = values && { enum: rest.nullable ? [...values, null] : [...values] };
  const schema = Array.isArray(example)
    ? { type: 'array', items: { type: 'string', ...choices }, example }
    : { ...scalarSchema(example), ...choices };
  return ApiProperty({ ...schema, ...rest, required: !optional } as ApiPropertyOptions);
}

function scalarSchema(example: Example): object {
  if (example instanceof Date) return { type: 'string', format: 'date-time', example: example.toISOString() };
  return { type: Number.isInteger(example) ? 'integer' : typeof example, example };
}
