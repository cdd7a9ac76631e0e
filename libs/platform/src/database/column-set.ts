import type { Type } from '@nestjs/common';
import { getMetadataArgsStorage } from 'typeorm';
import { snakeCase } from './snake-naming-strategy.js';

interface EntityColumn {
  /** The entity's property, such as `tenantId`. */
  readonly field: string;
  /** The table's column, such as `tenant_id`. */
  readonly name: string;
  readonly sqlType: string;
}

/** The type of the rows that a `ColumnSet` reads or writes. */
export type RowOf<Columns> = Columns extends ColumnSet<infer Row> ? Row : never;

/**
 * Some columns of an entity, for statements that are written by hand. It reads the entity's `@Column` decorators and
 * produces the lists that SQL needs, so that no statement repeats a column's name or type. `Row` follows along, and so
 * the compiler checks the code that builds or reads such rows.
 */
export class ColumnSet<Row> {
  private constructor(private readonly columns: readonly EntityColumn[]) {}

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

  /** For the head of an INSERT: `tenant_id, sender`. */
  get names(): string {
    return this.list(({ name }) => `"${name}"`);
  }

  /** For SELECT and RETURNING: `tenant_id AS "tenantId", sender AS "from"`. */
  get selectList(): string {
    return this.list(({ field, name }) => `"${name}" AS "${field}"`);
  }

  /** Describes rows that are passed as JSON to `json_to_recordset`: `"tenantId" text, "from" text`. */
  get recordDefinition(): string {
    return this.list(({ field, sqlType }) => `"${field}" ${sqlType}`);
  }

  /** Reads the fields of such a record: `given."tenantId", given."from"`. */
  valuesFrom(record: string): string {
    return this.list(({ field }) => `${record}."${field}"`);
  }

  /** For the SET of an UPDATE from such a record: `tenant_id = given."tenantId", sender = given."from"`. */
  assignmentsFrom(record: string): string {
    return this.list(({ field, name }) => `"${name}" = ${record}."${field}"`);
  }

  /** Copies the fields of this set, and no others, into a new object. */
  pick<Source extends Partial<Row>>(source: Source): Pick<Source, keyof Row> {
    const row: Record<string, unknown> = {};
    for (const { field } of this.columns) row[field] = source[field as keyof Row];
    return row as Pick<Source, keyof Row>;
  }

  private list(item: (column: EntityColumn) => string): string {
    return this.columns.map(item).join(', ');
  }
}
