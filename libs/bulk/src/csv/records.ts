/**
 * Splits CSV text into rows with csv-parse, within limits that bound the time and the memory that one file can take.
 */
import { setImmediate } from 'node:timers/promises';
import { type Options, parse } from 'csv-parse';
import { parse as parseAtOnce } from 'csv-parse/sync';
import { ListTooLargeError, UnreadableListError } from '../recipients/list-errors.js';
import { SAMPLE_ROWS } from '../table/layout.js';
import { normalizeRow, type TableRow } from '../table/rows.js';

const MAX_ROW_BYTES = 256 * 1024;
/** The most rows that a spreadsheet can have. It may save that many empty ones, but more can only waste our time. */
const MAX_ROWS = 1_048_576;
/** csv-parse is many times slower on a row whose width differs from the first row's, as a blank line's does. */
const MAX_UNEVEN_ROWS = 250_000;
/** How many bytes are parsed before the event loop gets to run other work. */
const BYTES_PER_YIELD = 4096;
/** Matches a cell whose quote was never closed, so that it swallowed the rows up to the next opening quote. */
const SWALLOWED_ROWS = /^"[^"\n]*\n[^"]*(?<=[,;\t|\n])"/;

const parserOptions = (delimiter: string): Options => ({
  delimiter,
  record_delimiter: ['\r\n', '\n', '\r'],
  relax_column_count: true,
  relax_quotes: true,
  trim: true,
});

/** Parses the first rows that are not empty. The text is only the start of a file, so it may break off anywhere. */
export function sampleRecords(text: string, delimiter: string): string[][] {
  const options = {
    skip_records_with_error: true,
    skip_records_with_empty_values: true,
    skip_empty_lines: true,
  };
  return parseAtOnce(text, { ...parserOptions(delimiter), ...options, to: SAMPLE_ROWS })
    .map(normalizeRow)
    .filter((cells) => cells.length > 0);
}

/** Yields every row that is not empty, in small groups, and lets the event loop run after each group. */
export async function* readRecords(chunks: Iterable<string>, delimiter: string): AsyncGenerator<TableRow[]> {
  const parser = parse(parserOptions(delimiter));
  let records: TableRow[] = [];
  let row = 0;
  let bytesInRow = 0;
  parser.on('data', (raw: string[]) => {
    const cells = normalizeRow(raw);
    row += 1;
    bytesInRow = 0;
    if (cells.length > 0) records.push({ row, cells });
  });
  // An error is read from `parser.errored` below; this listener only keeps it from being thrown. Rows may have any
  // width, so only a misplaced quote can cause one.
  parser.on('error', () => undefined);

  const take = async () => {
    await setImmediate();
    if (parser.errored) throw misplacedQuoteError(parser.info.records + 1);
    if (bytesInRow > MAX_ROW_BYTES) {
      throw new UnreadableListError(`Row ${row + 1} is too long, or a quote (") in it is never closed`);
    }
    if (row > MAX_ROWS || parser.info.invalid_field_length > MAX_UNEVEN_ROWS) {
      throw new ListTooLargeError('Too many rows, counting the empty ones: remove those');
    }
    const swallowing = records.find(({ cells }) => cells.some((cell) => SWALLOWED_ROWS.test(cell)));
    if (swallowing) throw misplacedQuoteError(swallowing.row);
    const taken = records;
    records = [];
    return taken;
  };

  for (const piece of splitIntoPieces(chunks)) {
    bytesInRow += piece.length;
    parser.write(piece);
    yield await take();
  }
  parser.end();
  yield await take();
}

/** Cuts the text as UTF-8 bytes, which the parser joins again. Cutting the string could split a surrogate pair. */
function* splitIntoPieces(chunks: Iterable<string>): Generator<Buffer> {
  for (const chunk of chunks) {
    const bytes = Buffer.from(chunk);
    for (let start = 0; start < bytes.length; start += BYTES_PER_YIELD) {
      yield bytes.subarray(start, start + BYTES_PER_YIELD);
    }
  }
}

function misplacedQuoteError(row: number): UnreadableListError {
  return new UnreadableListError(
    `Row ${row} has a quote (") that is never closed, or text after the closing one`,
  );
}
