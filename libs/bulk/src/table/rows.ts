import { UnreadableListError } from '../recipients/list-errors.js';
import { holdsNumber } from '../recipients/phone-cell.js';
import type { TableLayout } from './layout.js';
import { ambiguousColumnsError } from './phone-column.js';

/** A row of a CSV file or of a sheet that is not empty. */
export interface TableRow {
  /** As a spreadsheet numbers it: empty rows count, and a line break inside a cell does not. */
  row: number;
  cells: string[];
}

/** Undoes what differs between programs that save the same sheet. */
export function normalizeCell(cell: string): string {
  return cell.replace(/\r\n?/g, '\n').replaceAll('\x1a', '').trim().normalize();
}

/** Also drops the empty cells at the end. */
export function normalizeRow(raw: readonly string[]): string[] {
  const cells = raw.map(normalizeCell);
  return cells.slice(0, cells.findLastIndex((cell) => cell !== '') + 1);
}

/** Visits the rows below the header. They come in small groups, so that other work can run between them. */
export async function forEachRecipient(
  groups: AsyncIterable<readonly TableRow[]>,
  { preamble, phoneIndex: phone, rivals, names }: TableLayout,
  visit: (row: TableRow) => void,
): Promise<void> {
  let seen = 0;
  for await (const group of groups) {
    for (const each of group) {
      if (++seen <= preamble) continue;
      const filled = rivals.filter((column) => holdsNumber(each.cells[column] ?? ''));
      if (filled.length > 0) throw ambiguousColumnsError([phone, ...filled], names);
      visit(each);
    }
  }
  if (seen <= preamble) throw new UnreadableListError('The file has a header but no recipients');
}
