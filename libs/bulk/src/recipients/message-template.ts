import { columnKey, findColumns, quoteNames } from './columns.js';
import { UnreadableListError } from './list-errors.js';
import { findMistypedPlaceholder, findSpareBrace } from './mistyped-placeholder.js';

const PLACEHOLDER = /\{\{([^{}]+)\}\}/;

/** Returns the `columnKey` of each placeholder in a body. */
export function placeholderKeys(text: string): string[] {
  return text
    .split(PLACEHOLDER)
    .filter((_, index) => index % 2 === 1)
    .map(columnKey);
}

/**
 * A message body with `{{column}}` placeholders, bound to the columns of one list. The constructor refuses a body
 * with a placeholder that is mistyped, or that does not match exactly one column.
 */
export class MessageTemplate {
  /** The fixed pieces of the body, before, between and after the placeholders. */
  private readonly literals: string[];
  /** The index of the column that fills each placeholder. */
  private readonly placeholderColumns: number[];

  constructor(
    text: string,
    private readonly columns: readonly string[],
  ) {
    const parts = text.split(PLACEHOLDER);
    this.literals = parts.filter((_, index) => index % 2 === 0);
    const mistyped = findSpareBrace(text) ?? findMistypedPlaceholder(this.literals, columns);
    if (mistyped !== undefined) {
      throw new UnreadableListError(
        `body has a mistyped placeholder: ${quoteNames([mistyped])}. Write a column's name in two pairs of braces, as in {{name}}`,
      );
    }
    this.placeholderColumns = parts
      .filter((_, index) => index % 2 === 1)
      .map((name) => this.resolveColumn(name));
  }

  /** Finds the first cell that the body uses and that passes the test, and returns it with its column's name. */
  findUsedCell(
    cells: readonly string[],
    test: (value: string) => boolean,
  ): { name: string; value: string } | undefined {
    const column = this.placeholderColumns.find((each) => test(cells[each] ?? ''));
    return column === undefined
      ? undefined
      : { name: this.columns[column] ?? '', value: cells[column] ?? '' };
  }

  /** Picks from a row the values for `fill`, one for each placeholder. */
  pickValues(cells: readonly string[]): string[] {
    return this.placeholderColumns.map((column) => cells[column] ?? '');
  }

  /** Builds the body for one row. Values go in as they are: braces in a value are never read as a placeholder. */
  fill(values: readonly string[]): string {
    return this.literals.reduce((text, literal, index) => text + literal + (values[index] ?? ''), '');
  }

  private resolveColumn(placeholder: string): number {
    const key = columnKey(placeholder);
    const [column, another] = findColumns(this.columns, (name) => name !== '' && columnKey(name) === key);
    const shown = `{{${placeholder.slice(0, 40)}}}`;
    if (another !== undefined)
      throw new UnreadableListError(`${shown} matches more than one column: rename one`);
    if (column !== undefined) return column;
    const known =
      this.columns.length > 0 ? `The columns are ${quoteNames(this.columns)}` : 'The list has no header';
    throw new UnreadableListError(`${shown} matches no column. ${known}`);
  }
}
