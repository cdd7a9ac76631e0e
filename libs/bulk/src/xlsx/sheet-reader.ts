import { MAX_COLUMNS, MAX_WORKBOOK_TEXT_BYTES } from '../limits.js';
import { ListTooLargeError } from '../recipients/list-errors.js';
import { NOT_CALCULATED } from '../recipients/spreadsheet-errors.js';
import { tooManyColumnsError } from '../table/layout.js';
import { normalizeCell, type TableRow } from '../table/rows.js';
import { CellTextCollector } from './cell-text-collector.js';
import { type SharedStringTable, TOO_MUCH_TEXT } from './shared-string-table.js';
import type { Sheet } from './workbook.js';
import type { XlsxArchive, XmlVisitor } from './xlsx-archive.js';
import type { XlsxNumberFormatter } from './xlsx-number-formatter.js';

/** A cell as the sheet's XML stores it. */
interface RawCell {
  /**
   * `n` for a number, `s` for an index into the shared strings, `b` for a boolean, `d` for an ISO date, or else text.
   */
  readonly type: string;
  readonly style: number;
  readonly value: string;
  readonly isFormula: boolean;
}

/** Reads the sheets of one workbook into rows of text, as they would be saved in a CSV file. */
export class SheetReader {
  private textLength = 0;

  constructor(
    private readonly archive: XlsxArchive,
    private readonly strings: SharedStringTable,
    private readonly numberFormatter: XlsxNumberFormatter,
    private readonly needsCalculation: boolean,
  ) {}

  /** Yields every row of the sheet that is not empty, in small groups. */
  async *readRows({ path }: Sheet): AsyncGenerator<TableRow[]> {
    const rows = new RowCollector((cell, gap) =>
      this.countTowardsLimit(normalizeCell(this.formatCell(cell)), gap),
    );
    const pieces = this.archive.stream(path, rows);
    try {
      while (!(await pieces.next()).done) yield rows.finished.splice(0);
    } finally {
      await pieces.return(undefined);
    }
  }

  /**
   * Returns what a spreadsheet would show in the cell. A formula is not evaluated: its cell holds the value that it
   * had when the workbook was saved.
   */
  private formatCell({ type, value, style, isFormula }: RawCell): string {
    const isPlaceholder = value === '' || (value === '0' && this.needsCalculation);
    if (isFormula && type === 'n' && isPlaceholder) return NOT_CALCULATED;
    if (value.trim() === '') return '';
    if (type === 's') return this.strings.at(Number(value));
    if (type === 'b') return value === '1' || value === 'true' ? 'TRUE' : 'FALSE';
    if (type === 'd') return this.numberFormatter.formatIsoDate(value, style);
    return type === 'n' && Number.isFinite(Number(value))
      ? this.numberFormatter.formatNumber(Number(value), style)
      : value;
  }

  /**
   * Counts a cell's text towards the workbook's limit, and returns it. `gap` is the number of empty cells just before
   * it, which count because they take room in its row too.
   */
  private countTowardsLimit(text: string, gap: number): string {
    if (text !== '') this.textLength += text.length + gap;
    if (this.textLength > MAX_WORKBOOK_TEXT_BYTES) throw new ListTooLargeError(TOO_MUCH_TEXT);
    return text;
  }
}

/**
 * Builds rows from the XML of a sheet, in which `row` is a row, `c` a cell and `f` a formula. A row or a cell that
 * does not give its position follows the one before it.
 */
class RowCollector implements XmlVisitor {
  readonly finished: TableRow[] = [];
  private readonly value = new CellTextCollector();
  private cells: string[] = [];
  private row = 0;
  private column = -1;
  private type = 'n';
  private style = 0;
  private isFormula = false;

  constructor(private readonly toText: (cell: RawCell, gap: number) => string) {}

  open(name: string, { r: position, t: type = 'n', s: style }: Readonly<Record<string, string>>): void {
    if (name === 'row') {
      this.row = Number.isSafeInteger(Number(position)) ? Number(position) : this.row + 1;
      this.column = -1;
    } else if (name === 'c') {
      this.column = parseColumnIndex(position) ?? this.column + 1;
      this.type = type;
      this.style = Number(style ?? 0);
      this.isFormula = false;
    } else if (name === 'f') {
      this.isFormula = true;
    }
    this.value.open(name);
  }

  text(piece: string): void {
    this.value.add(piece);
  }

  close(name: string): void {
    this.value.close(name);
    if (name === 'c') this.endCell(this.value.take());
    if (name !== 'row') return;
    if (this.cells.length > 0) this.finished.push({ row: this.row, cells: this.cells });
    this.cells = [];
  }

  private endCell(value: string): void {
    const { type, style, isFormula, column, cells } = this;
    const text = this.toText({ type, style, value, isFormula }, Math.max(column - cells.length, 0));
    if (text === '') return;
    if (column >= MAX_COLUMNS) throw tooManyColumnsError();
    while (cells.length < column) cells.push('');
    cells[column] = text;
  }
}

/** "A1" is in column 0, and "AB7" in column 27. */
function parseColumnIndex(position: string | undefined): number | undefined {
  const letters = /^[A-Z]{1,3}/.exec(position ?? '')?.[0];
  if (letters === undefined) return undefined;
  return Buffer.from(letters).reduce((column, letter) => column * 26 + letter - 64, 0) - 1;
}
