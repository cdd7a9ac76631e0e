/**
 * A fast path for reading the busiest request bodies. class-validator and class-transformer look a DTO's rules up
 * again for every request, which costs an eighth of the time of a send. The quick reader applies the same `Field`
 * rules directly. It never produces an error: an invalid body goes on to class-validator, which words one.
 *
 * `apps/api/src/quick-read.spec.ts` checks that the two readers agree.
 */
import type { Type } from '@nestjs/common';

interface QuickRule {
  readonly parse: (value: unknown) => unknown;
  readonly accepts: (value: unknown, request: object) => boolean;
}

const RULES = Symbol('field rules');
const rulesByDto = new Map<Type<object>, readonly (readonly [name: string, rule: QuickRule])[]>();

const namesByDto = new Map<Type<object>, ReadonlySet<string>>();

const rulesOf = (prototype: object): [string, QuickRule][] =>
  (Reflect.getMetadata(RULES, prototype) as [string, QuickRule][] | undefined) ?? [];

/** Records a field's rule on its DTO, after the rules that the DTO inherits. `Field` applies this to every field. */
export function RecordQuickRule(rule: QuickRule): PropertyDecorator {
  return (prototype, name) => Reflect.defineMetadata(RULES, [...rulesOf(prototype), [name, rule]], prototype);
}

/**
 * Turns the quick reader on for a DTO. The DTO must have no nested objects, must ignore unknown fields, and must be
 * valid whenever its `Field` rules pass, because the quick reader runs no other validator.
 */
export function ReadQuickly(): (dto: Type<object>) => void {
  return (dto) => void rulesByDto.set(dto, rulesOf(dto.prototype as object));
}

/** Returns the DTO, or undefined if its class is not marked `@ReadQuickly` or the value is invalid. */
export function readQuickly<Dto extends object>(
  type: Type<Dto>,
  given: Record<string, unknown>,
): Dto | undefined {
  const rules = rulesByDto.get(type);
  if (!rules) return undefined;
  const dto = new type();
  for (const [name, { parse, accepts }] of rules) {
    const value = parse(given[name]);
    if (!accepts(value, given)) return undefined;
    if (value !== undefined) Reflect.set(dto, name, value);
  }
  return dto;
}

/** Returns the names of the fields that a DTO declares or inherits. */
export function fieldNamesOf(dto: Type<object>): ReadonlySet<string> {
  const names = namesByDto.get(dto) ?? new Set(rulesOf(dto.prototype as object).map(([name]) => name));
  namesByDto.set(dto, names);
  return names;
}

/** Lists the DTOs that are marked `@ReadQuickly`, for the test that compares the two readers. */
export function listQuickDtos(): Type<object>[] {
  return [...rulesByDto.keys()];
}
