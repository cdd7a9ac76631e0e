import type { Type } from '@nestjs/common';
import { plainToInstance } from 'class-transformer';
import { validateSync, type ValidationError } from 'class-validator';
import { InvalidInputError } from '../errors/domain-error.js';
import { isPlainObject } from './fields.js';
import { readQuickly } from './quick-read.js';
import { assertStorable } from './storable.js';

const lenientDtos = new WeakSet<object>();

/**
 * Makes a DTO drop unknown fields rather than refuse them. Use it for bodies whose existing clients may send more
 * than Postern reads.
 */
export function IgnoresUnknownFields(): ClassDecorator {
  return (dto) => void lenientDtos.add(dto);
}

interface ReadOptions {
  /** The name of the field that holds this object, if it is not the whole body. Error messages start with it. */
  readonly within?: string;
  readonly ignoreUnknown?: boolean;
}

/** Turns a value into an instance of a DTO class, or throws an `InvalidInputError` for the first field at fault. */
export function readInput<Dto extends object>(
  type: Type<Dto>,
  value: unknown,
  options: ReadOptions = {},
): Dto {
  const { within } = options;
  if (!isPlainObject(value))
    throw new InvalidInputError(`${within ?? 'The body'} must be a JSON object`, within);
  assertStorable(value, 'The body');
  return readQuickly(type, value) ?? readWithValidator(type, value, options);
}

/** Builds the DTO with class-transformer and checks it with class-validator. Every error for a field comes from here. */
export function readWithValidator<Dto extends object>(
  type: Type<Dto>,
  value: Record<string, unknown>,
  { within, ignoreUnknown = lenientDtos.has(type) }: ReadOptions = {},
): Dto {
  const dto = plainToInstance(type, withoutConstructors(value));
  const [error] = validateSync(dto, {
    whitelist: true,
    forbidNonWhitelisted: !ignoreUnknown,
    forbidUnknownValues: false,
  });
  if (error) throw asInvalidInput(error, within === undefined ? '' : `${within}.`);
  return dto;
}

/** Deletes every `constructor` key from the input, because class-transformer would try to call its value. */
function withoutConstructors<Value>(value: Value): Value {
  if (typeof value === 'object' && value !== null) {
    Reflect.deleteProperty(value, 'constructor');
    Object.values(value).forEach(withoutConstructors);
  }
  return value;
}

function asInvalidInput(
  { property, constraints, children }: ValidationError,
  path: string,
): InvalidInputError {
  const field = path + property;
  if (!constraints && children?.[0]) return asInvalidInput(children[0], `${field}.`);
  if (constraints?.whitelistValidation) return new InvalidInputError(`Unknown field: ${field}`, field);
  const message = constraints?.required ?? constraints?.field ?? `${property} is not valid`;
  return new InvalidInputError(message.startsWith(`${property} `) ? path + message : message, field);
}
