import { posix } from 'node:path';
import { UnreadableListError } from '../recipients/list-errors.js';
import type { XlsxArchive } from './xlsx-archive.js';

export interface Sheet {
  readonly name: string;
  readonly path: string;
  readonly isHidden: boolean;
}

/** A workbook's table of contents. Each path names a part (a file) inside the workbook's zip archive. */
export interface Workbook {
  readonly sheets: readonly Sheet[];
  readonly stringsPath?: string;
  readonly stylesPath?: string;
  /** Workbooks from old Macs count days from 1904 rather than 1900. */
  readonly countsFrom1904: boolean;
  /**
   * Set if the workbook asks to be calculated when it is opened. A program that cannot evaluate formulas does that,
   * and writes 0 as the result of each.
   */
  readonly needsCalculation: boolean;
}

interface Relationship {
  readonly id: string;
  readonly type: string;
  readonly path: string;
}

const MAX_SHEETS = 250;
const MAX_RELATIONSHIPS = 10_000;

/** Reads a workbook's table of contents. Returns undefined for a zip file that is not a workbook. */
export async function readWorkbook(archive: XlsxArchive): Promise<Workbook | undefined> {
  const path = (await readRelationships(archive, '')).find(({ type }) => type === 'officeDocument')?.path;
  if (!path?.endsWith('.xml')) return undefined;
  const parts = await readRelationships(archive, path);
  const worksheets = parts.filter(({ type }) => type === 'worksheet');
  if (worksheets.length === 0) return undefined;

  const sheets: Sheet[] = [];
  let countsFrom1904 = false;
  let needsCalculation = false;
  await archive.read(path, {
    open(element, { name = '', state = 'visible', date1904, fullCalcOnLoad, ...attributes }) {
      if (element === 'workbookPr' && date1904) countsFrom1904 = date1904 === '1' || date1904 === 'true';
      if (element === 'calcPr') needsCalculation = fullCalcOnLoad === '1';
      if (element !== 'sheet') return;
      const id = Object.entries(attributes).find(([attribute]) => attribute.endsWith(':id'))?.[1];
      const part = worksheets.find((each) => each.id === id);
      if (part && sheets.push({ name, path: part.path, isHidden: state !== 'visible' }) > MAX_SHEETS) {
        throw new UnreadableListError(`The workbook has more than ${MAX_SHEETS} sheets`);
      }
    },
  });
  const pathOf = (wanted: string): string | undefined =>
    parts.find(({ type, path }) => type === wanted && archive.has(path))?.path;
  return {
    sheets,
    countsFrom1904,
    needsCalculation,
    stringsPath: pathOf('sharedStrings'),
    stylesPath: pathOf('styles'),
  };
}

/** Lists the parts that a part refers to, from its `.rels` file. The empty path stands for the archive itself. */
async function readRelationships(archive: XlsxArchive, path: string): Promise<Relationship[]> {
  const folder = posix.dirname(path);
  const listPath = posix.join(folder, '_rels', `${posix.basename(path)}.rels`);
  const relationships: Relationship[] = [];
  if (!archive.has(listPath)) return relationships;
  await archive.read(listPath, {
    open(element, { Id: id = '', Type: type = '', Target: target = '' }) {
      if (element !== 'Relationship' || relationships.length >= MAX_RELATIONSHIPS) return;
      relationships.push({
        id,
        type: posix.basename(type),
        path: posix.resolve('/', folder, target).slice(1),
      });
    },
  });
  return relationships;
}
