import { looksLikeNumber } from '#phone';
import { MAX_COLUMNS } from '../limits.js';
import { holdsNumber } from '../recipients/phone-cell.js';
import { sampleRecords } from './records.js';

const DELIMITERS = [',', ';', '\t', '|'];

/** The right delimiter is the one that most often leaves a number, or its heading, alone in a cell. */
export function detectDelimiter(start: string, isHeading: (name: string) => boolean): string {
  const scores = DELIMITERS.map((delimiter) => {
    const rows = sampleRecords(start, delimiter).map((cells) => cells.slice(0, MAX_COLUMNS));
    const headed = rows.some((cells) => cells.length > 1 && cells.some(isHeading));
    // A cell of several numbers counts for less, as it may be two cells that this delimiter failed to part.
    const numbered = rows.map((cells) =>
      cells.some(looksLikeNumber) ? 1 : cells.some(holdsNumber) ? 0.001 : 0,
    );
    return numbered.reduce<number>((sum, each) => sum + each, headed ? 1.5 : 0);
  });
  return DELIMITERS[scores.indexOf(Math.max(...scores))] ?? ',';
}
