import { damagedWorkbookError } from './xlsx-archive.js';

/** Excel's limit is 32,767 characters, and an escaped one takes seven. */
const LONGEST_TEXT = 7 * 32_767;

/** Gathers a cell's value from its XML: a `v` element, or runs of `t` without the phonetic guides of Japanese names. */
export class CellTextCollector {
  private text = '';
  private isInValue = false;
  private isInGuide = false;

  open(element: string): void {
    if (element === 'rPh') this.isInGuide = true;
    this.isInValue = (element === 't' || element === 'v') && !this.isInGuide;
  }

  close(element: string): void {
    if (element === 'rPh') this.isInGuide = false;
    this.isInValue = false;
  }

  add(piece: string): void {
    if (this.isInValue) this.text += piece;
    if (this.text.length > LONGEST_TEXT) throw damagedWorkbookError('a cell is longer than Excel allows');
  }

  /** Excel writes a character that XML cannot hold, such as a carriage return, as `_x000D_`. */
  take(): string {
    const { text } = this;
    this.text = '';
    return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  }
}
