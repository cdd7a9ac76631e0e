import { type ArgumentMetadata, Injectable, type PipeTransform, type Type } from '@nestjs/common';
import { InvalidInputError } from '../errors/domain-error.js';
import { withQueryTenant } from './query-tenant.js';
import { readInput } from './read-input.js';
import { assertStorable } from './storable.js';

const PRIMITIVES = new Set<unknown>([undefined, Object, String, Number, Boolean, Array, Buffer]);

/**
 * The global validation pipe, in place of Nest's `ValidationPipe`. It turns every body and query into its DTO, or
 * throws an `InvalidInputError` for the first field at fault. Unknown query parameters are ignored.
 */
@Injectable()
export class InputPipe implements PipeTransform {
  transform(value: unknown, { type, metatype, data }: ArgumentMetadata): unknown {
    if (type === 'custom') return value;
    if (PRIMITIVES.has(metatype)) {
      if (type !== 'body') assertStorable(value, data ?? 'The query');
      return value;
    }
    const dto = metatype as Type<object>;
    if (type === 'body') return readInput(dto, withQueryTenant(dto, value ?? {}));
    return readInput(dto, convertQueryValues(dto, value as Record<string, unknown>), { ignoreUnknown: true });
  }
}

/**
 * Converts query parameters, which are all strings, to the numbers and booleans that the DTO declares. An empty
 * value counts as left out.
 */
function convertQueryValues(dto: Type, query: Record<string, unknown>): Record<string, unknown> {
  const typed = new Map<string, unknown>();
  for (const [name, value] of Object.entries(query)) {
    const declared: unknown = Reflect.getMetadata('design:type', dto.prototype as object, name);
    if (declared === undefined || value === '') continue;
    if (typeof value !== 'string') throw new InvalidInputError(`${name} must be given once`, name);
    if (declared === Number && /^-?\d+$/.test(value)) typed.set(name, Number(value));
    else if (declared === Boolean && /^(true|false|1|0)$/i.test(value)) typed.set(name, /^[t1]/i.test(value));
    else typed.set(name, value);
  }
  return Object.fromEntries(typed);
}
