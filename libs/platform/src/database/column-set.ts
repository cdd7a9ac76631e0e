import { compileFunction } from 'node:vm';
import type { Type } from '@nestjs/common';
import { getMetadataArgsStorage } from 'typeorm';
import { arrayLiteral } from './array-literal.js';
import { snakeCase } from './snake-naming-strategy.js';

interface EntityColumn {
  /** The entity's property, such as `tenantId`. */
  readonly field: string;
  /** The table's column, such as `tenant_id`. */
  readonly name: string;
  readonly sqlType: string;
}

type NotNull<Row> = { [Field in keyof Row as null extends Row[Field] ? never : Field]: Row[Field] };

/** The type of the rows that a `ColumnSet` reads or writes. */
export type RowOf<Columns> = Columns extends ColumnSet<infer Row> ? Row : never;

/**
 * Some columns of an entity, for statements that are written by hand. It reads the entity's `@Column` decorators and
 * produces the lists that SQL needs, so that no statement repeats a column's name or type. `Row` follows along, and so
 * the compiler checks the code that builds or reads such rows.
 */
export class ColumnSet<Row> {
  /** Copies the fields of this set, and no others, into a new object. */
  readonly pick: <Source extends Partial<Row>>(source: Source) => Pick<Source, keyof Row>;
  private readonly getters: ((row: Partial<Row>) => unknown)[];

  private constructor(private readonly columns: readonly EntityColumn[]) {
    this.pick = compile(`{ ${this.list(({ field }) => `${field}: row.${field}`)} }`) as typeof this.pick;
    this.getters = columns.map(({ field }) => compile(`row.${field}`));
  }

  /** Starts a set that belongs to no entity, for `with` to fill. */
  static empty(): ColumnSet<object> {
    return new ColumnSet([]);
  }

  /** Takes every column of the class, the inherited ones included. */
  static of<Entity>(entity: Type<Entity>): ColumnSet<Entity> {
    const isOwnOrInherited = (target: unknown): boolean =>
      target === entity || (typeof target === 'function' && entity.prototype instanceof target);
    const declared = getMetadataArgsStorage().columns.filter(({ target }) => isOwnOrInherited(target));
    return new ColumnSet(
      declared.map(({ propertyName: field, options: { name, type, array } }) => {
        if (typeof type !== 'string')
          throw new Error(`${entity.name}.${field} must name its SQL type, as in @Column('text')`);
        return { field, name: name ?? snakeCase(field), sqlType: array ? `${type}[]` : type };
      }),
    );
  }

  only<Field extends keyof Row & string>(...fields: Field[]): ColumnSet<Pick<Row, Field>> {
    return new ColumnSet(this.columns.filter(({ field }) => fields.some((each) => each === field)));
  }

  except<Field extends keyof Row & string>(...fields: Field[]): ColumnSet<Omit<Row, Field>> {
    return new ColumnSet(this.columns.filter(({ field }) => fields.every((each) => each !== field)));
  }

  /** Adds fields that a statement is given and that are no columns of the entity, each with its SQL type. */
  with<Extra>(sqlTypes: Record<keyof Extra & string, string>): ColumnSet<Row & Extra> {
    const added = Object.entries<string>(sqlTypes).map(([field, sqlType]) => ({
      field,
      name: field,
      sqlType,
    }));
    return new ColumnSet([...this.columns, ...added]);
  }

  /** For the head of an INSERT: `tenant_id, sender`. */
  get names(): string {
    return this.list(({ name }) => `"${name}"`);
  }

  /** For SELECT and RETURNING: `tenant_id AS "tenantId", sender AS "from"`. */
  get selectList(): string {
    return this.list(({ field, name }) => `"${name}" AS "${field}"`);
  }

  /**
   * For the FROM of a statement that takes a batch of rows as one array for each column, which PostgreSQL reads much
   * faster than JSON: `unnest($1::text[], $2::text[]) AS given ("tenantId", "from")`. `toArrays` gives the parameters.
   */
  unnestAs(record: string, firstParameter = 1): string {
    const arrays = this.columns.map(
      ({ sqlType }, index) => `$${firstParameter + index}::${isArray(sqlType) ? 'text' : sqlType}[]`,
    );
    return `unnest(${arrays.join(', ')}) AS ${record} (${this.list(({ field }) => `"${field}"`)})`;
  }

  /** Returns the parameters that `unnestAs` refers to. A field that a row leaves out is null. */
  toArrays(rows: readonly Partial<Row>[]): (string | null)[] {
    return this.getters.map((getter, index) => {
      const values = rows.map(getter);
      // `unnest` fills up a missing array with nulls.
      return values.every((value) => value === null || value === undefined)
        ? null
        : arrayLiteral(values, this.columns[index]?.sqlType);
    });
  }

  /** Reads the fields of such a record: `given."tenantId", given."from"`. */
  valuesFrom(record: string): string {
    return this.list((column) => valueOf(record, column));
  }

  /** For the SET of an UPDATE from such a record: `tenant_id = given."tenantId", sender = given."from"`. */
  assignmentsFrom(record: string): string {
    return this.list((column) => `"${column.name}" = ${valueOf(record, column)}`);
  }

  /**
   * Returns a fast `{ ...pick(row), ...extra }` that also turns a missing field into null. It serves one place in the
   * code: its `extra` must always have the same keys, which it learns at the first call.
   */
  extender(): <Extra extends object>(
    row: Partial<Row> & Omit<NotNull<Row>, keyof Extra>,
    extra: Extra,
  ) => Omit<Row, keyof Extra> & Extra {
    let extend: ((row: object, extra: object) => unknown) | undefined;
    const build = (added: string[]): string[] => [
      ...this.columns
        .filter(({ field }) => !added.includes(field))
        .map(({ field }) => `${field}: row.${field} ?? null`),
      ...added.map((field) => `${field}: extra.${field}`),
    ];
    return (row, extra) =>
      (extend ??= compile(`{ ${build(Object.keys(extra)).join()} }`))(row, extra) as never;
  }

  private list(item: (column: EntityColumn) => string): string {
    return this.columns.map(item).join(', ');
  }
}

/**
 * Turns an expression over `row` and `extra` into a function. V8 runs a written-out field many times faster than a loop over
 * names or a spread, and these run several times for every message. The names come from our own declarations.
 */
function compile(expression: string): (row: object, extra?: object) => unknown {
  return compileFunction(`return ${expression}`, ['row', 'extra']) as () => unknown;
}

const isArray = (sqlType: string): boolean => sqlType.endsWith('[]');

/** `unnest` would flatten an array of arrays, so such a column is passed as text and cast back here. */
function valueOf(record: string, { field, sqlType }: EntityColumn): string {
  return `${record}."${field}"${isArray(sqlType) ? `::${sqlType}` : ''}`;
}
