import type { CountryCode } from '#phone';
import { MAX_COLUMNS } from '../limits.js';
import { columnKey, findColumns, quoteNames } from '../recipients/columns.js';
import { UnreadableListError } from '../recipients/list-errors.js';
import { placeholderKeys } from '../recipients/message-template.js';
import { holdsNumber } from '../recipients/phone-cell.js';
import type { ListColumns } from '../recipients/recipient-list.js';
import { isPhoneHeading } from './headings.js';
import { detectPhoneColumn, findNamedPhoneColumn, hasCountryCode, type PhoneColumn } from './phone-column.js';

/** The layout is worked out from this many rows at the top of a file, not counting empty ones. */
export const SAMPLE_ROWS = 200;

/** Where the recipients start in a CSV file or a sheet, and which column holds their numbers. */
export interface TableLayout extends ListColumns, PhoneColumn {
  /** How many rows, not counting empty ones, come before the first recipient: titles and the header. */
  readonly preamble: number;
}

export interface LayoutOptions {
  body?: string;
  defaultCountry?: CountryCode;
  /** The heading of the column with the phone numbers, for a file in which more than one could be meant. */
  phoneColumn?: string;
}

type Rows = readonly (readonly string[])[];
type HeadingTest = (name: string) => boolean;

/** Creates the test for the phone column's heading: the one that the request names, or else any that we know. */
export function createHeadingTest(phoneColumn: string | undefined): HeadingTest {
  if (phoneColumn === undefined) return isPhoneHeading;
  return (name) => columnKey(name) === columnKey(phoneColumn);
}

/** Works out from the first rows of a file where its header is and which column has the numbers. */
export function detectLayout(
  rows: Rows,
  { body = '', defaultCountry: country, phoneColumn }: LayoutOptions,
): TableLayout {
  if (rows.length === 0) {
    throw new UnreadableListError('The file has no recipients: it is empty, or its first row never ends');
  }
  if (rows.some((cells) => cells.length > MAX_COLUMNS)) throw tooManyColumnsError();

  const header = findHeader(rows, createHeadingTest(phoneColumn));
  if (header === undefined && phoneColumn !== undefined) {
    throw new UnreadableListError(`phoneColumn ${quoteNames([phoneColumn])} is not in the header`);
  }
  const { names, preamble } =
    header === undefined ? inferHeaderFromContent(rows) : { names: rows[header] ?? [], preamble: header + 1 };
  const column =
    phoneColumn === undefined
      ? detectPhoneColumn(names, rows.slice(preamble), { placeholders: placeholderKeys(body), country })
      : findNamedPhoneColumn(names, phoneColumn);
  return { names, preamble, ...column };
}

export function tooManyColumnsError(): UnreadableListError {
  return new UnreadableListError(
    `The file has more than ${MAX_COLUMNS} columns. Put one recipient on each row`,
  );
}

/**
 * Returns the index of the header row, going by the phone column's heading. A title such as "Phone numbers" reads
 * like that heading too, but the real header comes later and is at least as wide.
 */
function findHeader(rows: Rows, isHeading: HeadingTest): number | undefined {
  let header: number | undefined;
  let width = 0;
  for (const [index, cells] of rows.entries()) {
    if (cells.some(holdsNumber)) {
      if (header !== undefined) break;
    } else if (cells.some(isHeading) && cells.length > width) {
      header = index;
      width = cells.length;
    } else if (width === 1 && cells.some(isHeading)) {
      header = index;
    }
  }
  if (header === undefined) return undefined;
  // One line above the header may hold a number, as a note about the export does. If more do, or if that line looks
  // like a recipient, then the list has already begun and the supposed header is just one of its rows.
  const [numbered, ...more] = rows.slice(0, header).filter((cells) => cells.some(holdsNumber));
  return more.length > 0 || (numbered && numbered.length >= width && numbered.some(hasCountryCode))
    ? undefined
    : header;
}

/**
 * Finds the header of a file that has no heading that we know. It is the row above the first recipient, provided that
 * it is at least as wide. Otherwise the file has no header.
 */
function inferHeaderFromContent(rows: Rows): Pick<TableLayout, 'names' | 'preamble'> {
  const first = rows.find((cells) => cells.some(holdsNumber)) ?? [];
  const numeric = findColumns(first, holdsNumber);
  // Titles and headings are words, so a row with digits in a column of numbers is a recipient, even if mistyped.
  const preamble = Math.max(
    0,
    rows.findIndex(
      (cells) => cells === first || numeric.some((column) => /^[+(\d][^\p{L}]*$/u.test(cells[column] ?? '')),
    ),
  );
  // The first recipients may have no number at all, so prefer a row that has a heading above each column of numbers.
  const above = rows.slice(0, preamble);
  const headed = above.findLastIndex(
    (cells) => cells.length >= first.length && numeric.every((column) => cells[column]),
  );
  if (headed >= 0) return { names: rows[headed] ?? [], preamble: headed + 1 };
  const last = above.at(-1) ?? [];
  return { names: last.length >= first.length ? last : [], preamble };
}
