import { UnreadableListError } from '../recipients/list-errors.js';
import { holdsNumber } from '../recipients/phone-cell.js';
import type { TableLayout } from './layout.js';
import { ambiguousColumnsError } from './phone-column.js';

/** A row of a CSV file or of a sheet. Empty rows are never passed on. */
export interface TableRow {
  /** The row's number as a spreadsheet shows it: empty rows count, and a line break inside a cell does not. */
  row: number;
  cells: string[];
}

/**
 * Removes the differences between programs that save the same sheet: line endings, the DOS end-of-file character,
 * surrounding spaces, and the way in which accents are composed.
 */
export function normalizeCell(cell: string): string {
  return cell.replace(/\r\n?/g, '\n').replaceAll('\x1a', '').trim().normalize();
}

/** Normalizes each cell of a row, and drops the empty cells at its end. */
export function normalizeRow(raw: readonly string[]): string[] {
  const cells = raw.map(normalizeCell);
  return cells.slice(0, cells.findLastIndex((cell) => cell !== '') + 1);
}

/**
 * Calls `visit` for each row below the header. The rows arrive in small groups, so that other work can run between
 * them. It refuses the file if a rival of the phone column, empty in the sampled rows, turns out to hold a number.
 */
export async function forEachRecipient(
  groups: AsyncIterable<readonly TableRow[]>,
  { preamble, phoneIndex, rivals, names }: TableLayout,
  visit: (row: TableRow) => void,
): Promise<void> {
  let seen = 0;
  for await (const group of groups) {
    for (const each of group) {
      if (++seen <= preamble) continue;
      const filled = rivals.filter((column) => holdsNumber(each.cells[column] ?? ''));
      if (filled.length > 0) throw ambiguousColumnsError([phoneIndex, ...filled], names);
      visit(each);
    }
  }
  if (seen <= preamble) throw new UnreadableListError('The file has a header but no recipients');
}
