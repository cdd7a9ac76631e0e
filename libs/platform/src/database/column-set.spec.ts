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
  [
    'a batch',
    columns.unnestAs('given', 2),
    'unnest($2::text[], $3::text[]) AS given ("to", "trackingCodes")',
  ],
  ['the values of a record', columns.valuesFrom('given'), 'given."to", given."trackingCodes"::text[]'],
  ['an UPDATE', columns.only('to').assignmentsFrom('given'), '"recipient" = given."to"'],
])("the column list for %s follows from the entity's decorators", (_, actual, expected) => {
  expect(actual).toBe(expected);
});

test('a batch becomes one array for each column, with quotes, nulls and far dates intact', () => {
  const extended = columns.with<{ at: Date; log: object[]; note: string }>({
    at: 'timestamptz',
    log: 'jsonb',
    note: 'text',
  });
  expect(
    extended.toArrays([
      { to: 'NULL', trackingCodes: ['a', 'b"'], at: new Date('+010000-01-01T00:00:00Z') },
      { to: 'say "hi" \\', log: [{ n: 1 }] },
    ]),
  ).toEqual([
    String.raw`{"NULL","say \"hi\" \\"}`,
    String.raw`{"{\"a\",\"b\\\"\"}",NULL}`,
    '{010000-01-01T00:00:00.000Z,NULL}',
    String.raw`{NULL,"[{\"n\":1}]"}`,
    null,
  ]);
});

test('a base class has only its own columns', () => {
  expect(ColumnSet.of(Addressed).pick({ to: 'a', id: 'b' })).toEqual({ to: 'a' });
});

test('an extended row has the fields of the set and the extra ones, which win', () => {
  const extend = columns.extender();
  extend({}, { to: '', weight: 0 });
  expect(extend({}, { to: 'c', weight: 1 }).trackingCodes).toBeNull();
  expect(extend({ to: 'a', id: 'b', trackingCodes: [] }, { to: 'c', weight: 2 })).toEqual({
    to: 'c',
    trackingCodes: [],
    weight: 2,
  });
});

test('a column with no SQL type is refused by name', () => {
  class Untyped {
    @Column()
    note!: string;
  }
  expect(() => ColumnSet.of(Untyped)).toThrow('Untyped.note must name its SQL type');
});
