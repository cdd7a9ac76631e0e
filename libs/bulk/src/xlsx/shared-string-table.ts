import { formatMegabytes, MAX_WORKBOOK_TEXT_BYTES } from '../limits.js';
import { ListTooLargeError } from '../recipients/list-errors.js';
import { CellTextCollector } from './cell-text-collector.js';
import { damagedWorkbookError, type XlsxArchive } from './xlsx-archive.js';

export const TOO_MUCH_TEXT = `The workbook is too large: the limit is ${formatMegabytes(MAX_WORKBOOK_TEXT_BYTES)} of text`;

const MAX_STRINGS = 4_000_000;

/**
 * A workbook's shared strings, which its text cells refer to by index. This is the one large part that must be held
 * in memory, so it is packed into a single buffer: as JavaScript strings it would take several times the room.
 */
export class SharedStringTable {
  private bytes = Buffer.alloc(64 * 1024);
  /** The offset in `bytes` at which each string ends, which is also where the next one starts. */
  private readonly ends: number[] = [];

  static async read(archive: XlsxArchive, path: string | undefined): Promise<SharedStringTable> {
    const strings = new SharedStringTable();
    if (path === undefined) return strings;
    const text = new CellTextCollector();
    await archive.read(path, {
      open: (name) => text.open(name),
      text: (piece) => text.add(piece),
      close: (name) => (name === 'si' ? strings.add(text.take()) : text.close(name)),
    });
    return strings;
  }

  at(index: number): string {
    const end = this.ends[index];
    if (end === undefined) throw damagedWorkbookError('a cell refers to a text that is missing');
    return this.bytes.toString('utf8', this.ends[index - 1] ?? 0, end);
  }

  private add(text: string): void {
    const start = this.ends.at(-1) ?? 0;
    const end = start + Buffer.byteLength(text);
    if (end > MAX_WORKBOOK_TEXT_BYTES || this.ends.length >= MAX_STRINGS)
      throw new ListTooLargeError(TOO_MUCH_TEXT);
    if (end > this.bytes.length)
      this.bytes = Buffer.concat([this.bytes], Math.min(2 * end, MAX_WORKBOOK_TEXT_BYTES));
    this.bytes.write(text, start);
    this.ends.push(end);
  }
}
