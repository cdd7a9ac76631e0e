/**
 * class-validator and class-transformer look a DTO's rules up again for every value, which costs an eighth of a
 * send. This applies the same `Field` rules directly, and leaves any value that breaks one to them for its error.
 */
import type { Type } from '@nestjs/common';

interface QuickRule {
  readonly parse: (value: unknown) => unknown;
  readonly accepts: (value: unknown) => boolean;
}

const RULES = Symbol('field rules');
const rulesByDto = new Map<Type<object>, readonly (readonly [name: string, rule: QuickRule])[]>();

const rulesOf = (prototype: object): [string, QuickRule][] =>
  (Reflect.getMetadata(RULES, prototype) as [string, QuickRule][] | undefined) ?? [];

export function RecordQuickRule(rule: QuickRule): PropertyDecorator {
  return (prototype, name) => Reflect.defineMetadata(RULES, [...rulesOf(prototype), [name, rule]], prototype);
}

/** For a flat DTO that ignores unknown fields, and whose `Field` rules alone decide whether it is valid. */
export function ReadQuickly(): (dto: Type<object>) => void {
  return (dto) => void rulesByDto.set(dto, rulesOf(dto.prototype as object));
}

/** Nothing if the DTO is not marked for this, or the value is not valid. */
export function readQuickly<Dto extends object>(
  type: Type<Dto>,
  given: Record<string, unknown>,
): Dto | undefined {
  const rules = rulesByDto.get(type);
  if (!rules) return undefined;
  const dto = new type();
  for (const [name, { parse, accepts }] of rules) {
    const value = parse(given[name]);
    if (!accepts(value)) return undefined;
    if (value !== undefined) Reflect.set(dto, name, value);
  }
  return dto;
}

/** Lists the DTOs that are marked `@ReadQuickly`, for the test that compares the two readers. */
export function listQuickDtos(): Type<object>[] {
  return [...rulesByDto.keys()];
}
