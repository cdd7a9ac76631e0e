import { type ListOptions, RecipientList } from '../recipients/recipient-list.js';
import { createHeadingTest, detectLayout, type LayoutOptions } from '../table/layout.js';
import { forEachRecipient } from '../table/rows.js';
import { detectDelimiter } from './delimiter.js';
import { createEncodingGuessCheck, decodeInChunks, detectEncoding } from './encoding.js';
import { readRecords, sampleRecords } from './records.js';

export interface CsvOptions extends ListOptions, LayoutOptions {
  /** The encoding, for a file that is neither Unicode nor Windows-1252. */
  charset?: string;
}

/** Matches a first line such as `sep=;`, which tells Excel the delimiter. Excel hides it, so it has no row number. */
const SEP_LINE = /^"?sep=([^\r\n"])"?[,;\t ]*(\r\n|\n|\r)/i;
const LOST_LETTER =
  'A letter of the text is lost (\ufffd): the file was saved or read in the wrong encoding. Check charset';

/**
 * Reads a recipient list from a CSV file as people save it. The encoding, the delimiter, the header and the phone
 * column are all detected. The rows are then read in small groups, so that a large file does not block the event
 * loop.
 */
export async function readCsv(file: Buffer, options: CsvOptions): Promise<RecipientList> {
  const { encoding, isGuess } = detectEncoding(file, options.charset);
  const chunks = decodeInChunks(file, encoding);
  const opening = (chunks.next().value ?? '').replace(/^\ufeff+/, '');
  const [sepLine = '', declaredDelimiter] = SEP_LINE.exec(opening) ?? [];
  const start = opening.slice(sepLine.length);
  const delimiter = declaredDelimiter ?? detectDelimiter(start, createHeadingTest(options.phoneColumn));
  const layout = detectLayout(sampleRecords(start, delimiter), options);

  const list = new RecipientList(layout, options);
  const checkGuess = isGuess && createEncodingGuessCheck(file);
  const width = layout.names.length || Infinity;
  await forEachRecipient(readRecords(prepend(start, chunks), delimiter), layout, ({ row, cells }) => {
    const written = cells[layout.phoneIndex] ?? '';
    if (cells.length > width) return list.reject(row, written, tooManyCellsMessage(delimiter));
    const values = list.pickValues(cells);
    checkGuess?.(row, values);
    if (values.some((value) => value.includes('\ufffd'))) list.reject(row, written, LOST_LETTER);
    else list.add(row, cells);
  });
  return list;
}

/** A row with too many cells is rejected, because its body would be cut short or take a value from the wrong column. */
function tooManyCellsMessage(delimiter: string): string {
  return `The row has more cells than the header. Put quotes around a value that contains ${JSON.stringify(delimiter)}`;
}

function* prepend(first: string, rest: Iterable<string>): Generator<string> {
  yield first;
  yield* rest;
}
