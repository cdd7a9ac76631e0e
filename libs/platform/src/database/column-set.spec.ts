import { Column, PrimaryColumn } from 'typeorm';
import { ColumnSet } from './column-set.js';

class Addressed {
  @Column('text', { name: 'recipient' })
  to!: string;
}

class Parcel extends Addressed {
  @PrimaryColumn('text')
  id!: string;

  @Column('text', { array: true })
  trackingCodes!: string[];
}

const columns = ColumnSet.of(Parcel).except('id');

test.each([
  ['an INSERT', columns.names, '"recipient", "tracking_codes"'],
  ['a SELECT', columns.selectList, '"recipient" AS "to", "tracking_codes" AS "trackingCodes"'],
  ['a JSON record', columns.recordDefinition, '"to" text, "trackingCodes" text[]'],
  ['the values of a record', columns.valuesFrom('given'), 'given."to", given."trackingCodes"'],
  ['an UPDATE', columns.only('to').assignmentsFrom('given'), '"recipient" = given."to"'],
])("the column list for %s follows from the entity's decorators", (_, actual, expected) => {
  expect(actual).toBe(expected);
});

test('a base class has only its own columns', () => {
  expect(ColumnSet.of(Addressed).pick({ to: 'a', id: 'b' })).toEqual({ to: 'a' });
});

test('a column with no SQL type is refused by name', () => {
  class Untyped {
    @Column()
    note!: string;
  }
  expect(() => ColumnSet.of(Untyped)).toThrow('Untyped.note must name its SQL type');
});
