import { looksLikeNumber } from '#phone';
import { MAX_COLUMNS } from '../limits.js';
import { holdsNumber } from '../recipients/phone-cell.js';
import { sampleRecords } from './records.js';

const DELIMITERS = [',', ';', '\t', '|'];

/**
 * Guesses a CSV file's delimiter from the start of the file. It tries each one, and takes the one that most often
 * leaves a phone number, or the heading of the phone column, alone in a cell.
 */
export function detectDelimiter(start: string, isHeading: (name: string) => boolean): string {
  const scores = DELIMITERS.map((delimiter) => {
    const rows = sampleRecords(start, delimiter).map((cells) => cells.slice(0, MAX_COLUMNS));
    const headed = rows.some((cells) => cells.length > 1 && cells.some(isHeading));
    // A cell with several numbers scores far less, because it may be two cells that this delimiter failed to split.
    const numbered = rows.map((cells) =>
      cells.some(looksLikeNumber) ? 1 : cells.some(holdsNumber) ? 0.001 : 0,
    );
    return numbered.reduce<number>((sum, each) => sum + each, headed ? 1.5 : 0);
  });
  return DELIMITERS[scores.indexOf(Math.max(...scores))] ?? ',';
}
