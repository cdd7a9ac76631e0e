import type { CountryCode } from '#phone';
import { MAX_COLUMNS } from '../limits.js';
import { columnKey, findColumns, quoteNames } from '../recipients/columns.js';
import { UnreadableListError } from '../recipients/list-errors.js';
import { placeholderKeys } from '../recipients/message-template.js';
import { holdsNumber } from '../recipients/phone-cell.js';
import type { ListColumns } from '../recipients/recipient-list.js';
import { isPhoneHeading } from './headings.js';
import { detectPhoneColumn, findNamedPhoneColumn, hasCountryCode, type PhoneColumn } from './phone-column.js';

/** How many rows, not counting empty ones, the layout is worked out from. */
export const SAMPLE_ROWS = 200;

export interface TableLayout extends ListColumns, PhoneColumn {
  /** How many rows, not counting empty ones, come before the first recipient: titles and the header. */
  readonly preamble: number;
}

export interface LayoutOptions {
  body?: string;
  defaultCountry?: CountryCode;
  /** The heading of the column with the numbers, where more than one could be meant. */
  phoneColumn?: string;
}

type Rows = readonly (readonly string[])[];
type HeadingTest = (name: string) => boolean;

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

/** A title such as "Phone numbers" reads like a heading too, but the header is at least as wide and comes later. */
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
  // One line about the export may hold a number; more than that are recipients, and the "header" is among them.
  const [numbered, ...more] = rows.slice(0, header).filter((cells) => cells.some(holdsNumber));
  return more.length > 0 || (numbered && numbered.length >= width && numbered.some(hasCountryCode))
    ? undefined
    : header;
}

/** With no heading that we know, the header is the row above the first recipient, if it is as wide. */
function inferHeaderFromContent(rows: Rows): Pick<TableLayout, 'names' | 'preamble'> {
  const first = rows.find((cells) => cells.some(holdsNumber)) ?? [];
  const numeric = findColumns(first, holdsNumber);
  // Titles and headings are words. A row with digits where the numbers go is a recipient, if a mistyped one.
  const preamble = Math.max(
    0,
    rows.findIndex(
      (cells) => cells === first || numeric.some((column) => /^[+(\d][^\p{L}]*$/u.test(cells[column] ?? '')),
    ),
  );
  // The first recipients may have no number at all. A header has something above the numbers.
  const above = rows.slice(0, preamble);
  const headed = above.findLastIndex(
    (cells) => cells.length >= first.length && numeric.every((column) => cells[column]),
  );
  if (headed >= 0) return { names: rows[headed] ?? [], preamble: headed + 1 };
  const last = above.at(-1) ?? [];
  return { names: last.length >= first.length ? last : [], preamble };
}
