import { Between, type FindOperator, LessThanOrEqual, MoreThanOrEqual } from 'typeorm';

/** Builds a TypeORM condition on a time column. Both ends are inclusive, and either may be left out. */
export function during(start: Date | undefined, end: Date | undefined): FindOperator<Date> | undefined {
  if (start && end) return Between(start, end);
  return start ? MoreThanOrEqual(start) : end && LessThanOrEqual(end);
}
