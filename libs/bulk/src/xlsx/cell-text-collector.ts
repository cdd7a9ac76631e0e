import { damagedWorkbookError } from './xlsx-archive.js';

/** Excel allows 32,767 characters in a cell, and an escaped character takes seven in the XML. */
const LONGEST_TEXT = 7 * 32_767;

/**
 * Collects one cell's value from the events of an XML parser. The value is in a `v` element, or in one or more `t`
 * elements. Text inside `rPh`, the phonetic guide to a Japanese name, is left out.
 */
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

  /**
   * Returns the collected value, and starts afresh. It undoes Excel's escapes for characters that XML cannot hold,
   * such as `_x000D_` for a carriage return.
   */
  take(): string {
    const { text } = this;
    this.text = '';
    return text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  }
}
