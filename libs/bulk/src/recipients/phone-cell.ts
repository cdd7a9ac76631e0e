import { type CountryCode, looksLikeNumber, readListedNumber } from '#phone';

/** Matches what separates several numbers in one cell. Google Contacts writes " ::: ", and people write the others. */
const NUMBER_SEPARATOR = / *(?::::|[;,|\n]| \/ | or ) */;
const LONGEST_CELL = 200;

const FAULT_MESSAGES = {
  missing: 'The phone number is missing',
  rounded:
    'A spreadsheet rounded this number to scientific notation, and digits are lost. ' +
    'Format the column as text and enter the numbers again',
  malformed: 'Not a valid E.164 phone number: expected + and 9 to 15 digits',
  'no-country': 'The number has no country code: start it with +, or set defaultCountry',
};

/** Tells whether a cell is meant to hold one or more phone numbers, even if they are not valid. */
export function holdsNumber(cell: string): boolean {
  return looksLikeNumber(cell) || splitNumbers(cell) !== undefined;
}

/**
 * Returns the E.164 number in a cell, or the error to report for its row. A cell with several numbers is accepted
 * only if they are all the same number.
 */
export function readPhoneCell(cell: string, country?: CountryCode): { number: string } | { error: string } {
  const several = splitNumbers(cell)?.map((each) => readPhoneCell(each, country));
  if (several) {
    const [first] = several;
    const isOneHandset =
      first && 'number' in first && several.every((each) => 'number' in each && each.number === first.number);
    return isOneHandset ? first : { error: 'The cell holds more than one number: keep the one to send to' };
  }

  const reading = readListedNumber(cell, country);
  if ('number' in reading) return reading;
  if (reading.fault === 'ambiguous') {
    return {
      error: `The number could be ${reading.readings.join(' or ')}: write it with + and its country code`,
    };
  }
  return {
    error:
      reading.fault === 'not-in-country'
        ? `Not a valid phone number for ${country}`
        : FAULT_MESSAGES[reading.fault],
  };
}

/** Splits a cell that holds several numbers and nothing else. Returns undefined for any other cell. */
function splitNumbers(cell: string): string[] | undefined {
  if (cell.length > LONGEST_CELL) return undefined;
  const numbers = cell.split(NUMBER_SEPARATOR);
  return numbers.length > 1 && numbers.every(looksLikeNumber) ? numbers : undefined;
}
