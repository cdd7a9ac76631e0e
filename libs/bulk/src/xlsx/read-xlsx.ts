import { columnKey, quoteNames } from '../recipients/columns.js';
import { UnreadableListError } from '../recipients/list-errors.js';
import { holdsNumber } from '../recipients/phone-cell.js';
import { type ListOptions, RecipientList } from '../recipients/recipient-list.js';
import { detectLayout, type LayoutOptions, SAMPLE_ROWS } from '../table/layout.js';
import { forEachRecipient } from '../table/rows.js';
import { SharedStringTable } from './shared-string-table.js';
import { SheetReader } from './sheet-reader.js';
import { readWorkbook, type Sheet } from './workbook.js';
import { XlsxArchive } from './xlsx-archive.js';
import { XlsxNumberFormatter } from './xlsx-number-formatter.js';

export interface XlsxOptions extends ListOptions, LayoutOptions {
  /** The name of the sheet with the list, for a workbook in which more than one could be meant. */
  sheet?: string;
}

const ZIP_SIGNATURE = '504b0304';

export const isZip = (file: Buffer): boolean => file.toString('hex', 0, 4) === ZIP_SIGNATURE;

/**
 * Reads a recipient list from an Excel workbook, or returns undefined if the file is something else. An .xlsx file is
 * a zip archive of XML parts: a table of contents, the shared strings, the styles, and one part for each sheet. Only
 * the sheets can be streamed row by row, so the other parts are read before them.
 */
export async function readXlsx(file: Buffer, options: XlsxOptions): Promise<RecipientList | undefined> {
  if (!isZip(file)) return undefined;
  const archive = await XlsxArchive.open(file);
  const workbook = await readWorkbook(archive);
  if (!workbook) return undefined;
  const strings = await SharedStringTable.read(archive, workbook.stringsPath);
  const reader = new SheetReader(
    archive,
    strings,
    await XlsxNumberFormatter.read(archive, workbook, options.defaultCountry),
    workbook.needsCalculation,
  );

  const sheet =
    options.sheet === undefined
      ? await detectListSheet(reader, workbook.sheets)
      : findSheetByName(workbook.sheets, options.sheet);
  const layout = detectLayout(await sampleRows(reader, sheet), options);
  const list = new RecipientList(layout, options);
  await forEachRecipient(reader.readRows(sheet), layout, ({ row, cells }) => list.add(row, cells));
  return list;
}

function findSheetByName(sheets: readonly Sheet[], wanted: string): Sheet {
  const alike = sheets.filter(({ name }) => columnKey(name) === columnKey(wanted));
  const sheet = alike.length === 1 ? alike[0] : alike.find(({ name }) => name === wanted);
  if (sheet) return sheet;
  throw new UnreadableListError(
    `sheet ${quoteNames([wanted])} is not in the workbook, which has ${quoteSheetNames(sheets)}`,
  );
}

/**
 * Returns the one visible sheet that holds phone numbers. If none does, it returns the first visible sheet, so that
 * `detectLayout` can report what that sheet lacks.
 */
async function detectListSheet(reader: SheetReader, sheets: readonly Sheet[]): Promise<Sheet> {
  const visible = sheets.filter(({ isHidden }) => !isHidden);
  const lists = [];
  for (const sheet of visible.length > 1 ? visible : []) {
    if ((await sampleRows(reader, sheet)).some((cells) => cells.some(holdsNumber))) lists.push(sheet);
  }
  if (lists.length > 1) {
    throw new UnreadableListError(
      `More than one sheet could hold the list: ${quoteSheetNames(lists)}. Choose one with sheet`,
    );
  }
  const sheet = lists[0] ?? visible[0];
  if (!sheet)
    throw new UnreadableListError('The workbook has no visible sheet. Name a hidden one with sheet');
  return sheet;
}

async function sampleRows(reader: SheetReader, sheet: Sheet): Promise<string[][]> {
  const rows: string[][] = [];
  for await (const group of reader.readRows(sheet)) {
    if (rows.push(...group.map(({ cells }) => cells)) >= SAMPLE_ROWS) break;
  }
  return rows.slice(0, SAMPLE_ROWS);
}

const quoteSheetNames = (sheets: readonly Sheet[]): string => quoteNames(sheets.map(({ name }) => name));
