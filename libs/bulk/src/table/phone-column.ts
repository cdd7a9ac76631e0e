/**
 * Chooses the column that holds the phone numbers to send to, from the headings and the first rows of a file. A wrong
 * choice would send every message to a stranger, so any real doubt refuses the file and asks for `phoneColumn`.
 */
import type { CountryCode } from '#phone';
import { columnKey, findColumns, quoteNames } from '../recipients/columns.js';
import { UnreadableListError } from '../recipients/list-errors.js';
import { holdsNumber, readPhoneCell } from '../recipients/phone-cell.js';
import { classifyHeading, type HeadingKind, isPhoneHeading, mentionsMobile } from './headings.js';

/** Only this many of a column's values are parsed, because parsing is slow and a file may have a thousand columns. */
const SENDABLE_SAMPLE_SIZE = 10;

export interface PhoneColumn {
  readonly phoneIndex: number;
  /**
   * Columns that could be meant just as well, but were empty in the sampled rows. If one of them holds a number
   * further down, `forEachRecipient` refuses the file.
   */
  readonly rivals: readonly number[];
}

export interface ColumnHints {
  /** The keys of the columns that the body uses. Those are in the file for another reason than to be sent to. */
  readonly placeholders: readonly string[];
  readonly country?: CountryCode;
}

/** What the heading and the sampled rows show about one column. */
interface ColumnProfile {
  readonly index: number;
  readonly name: string;
  readonly kind: HeadingKind | undefined;
  readonly values: readonly string[];
  readonly hasNumbers: boolean;
  readonly hasCountryCodes: boolean;
  /** Whether the column has a number that a message could be sent to, unlike a postcode or a short order number. */
  readonly isSendable: () => boolean;
  readonly isUsedInBody: boolean;
}

type Rows = readonly (readonly string[])[];

export const hasCountryCode = (cell: string): boolean => cell.includes('+') && holdsNumber(cell);

/** Finds the column that the request names. If several headings match, one that is spelt exactly so wins. */
export function findNamedPhoneColumn(names: readonly string[], phoneColumn: string): PhoneColumn {
  const alike = findColumns(names, (name) => columnKey(name) === columnKey(phoneColumn));
  const [phoneIndex = 0, ...rivals] =
    alike.length > 1 && names.includes(phoneColumn)
      ? alike.filter((each) => names[each] === phoneColumn)
      : alike;
  return { phoneIndex, rivals };
}

/** Chooses the phone column for a request that names none. It throws unless exactly one column is a candidate. */
export function detectPhoneColumn(names: readonly string[], data: Rows, hints: ColumnHints): PhoneColumn {
  const all = profileColumns(names, data, hints);
  const [chosen, ...others] = findCandidates(all, names.length > 1);
  if (!chosen) {
    throw new UnreadableListError(
      `No column of phone numbers was found among ${quoteNames(names.length > 0 ? names : (data[0] ?? []))}. ` +
        'Head it "phone", or name it with phoneColumn',
    );
  }
  if (others.length > 0)
    throw ambiguousColumnsError(
      [chosen, ...others].map(({ index }) => index),
      names,
    );
  const rivals = all.filter(
    (column) => column !== chosen && column.values.length === 0 && isRival(column, chosen),
  );
  return { phoneIndex: chosen.index, rivals: rivals.map(({ index }) => index) };
}

export function ambiguousColumnsError(
  columns: readonly number[],
  names: readonly string[],
): UnreadableListError {
  const labels = columns.toSorted((a, b) => a - b).map((each) => names[each] || `column ${each + 1}`);
  const fix =
    names.length > 0 ? 'Choose one with phoneColumn' : 'Add a header, and put one recipient on each row';
  return new UnreadableListError(
    `More than one column could hold the phone number: ${quoteNames(labels)}. ${fix}`,
  );
}

/**
 * Returns the columns that could be the phone column: several if there is a doubt, and none if no column will do. It
 * tries the strongest evidence first: a phone heading, a vague heading, a heading that mentions a phone, numbers with
 * a country code, and lastly bare digits.
 */
function findCandidates(all: readonly ColumnProfile[], hasHeadings: boolean): ColumnProfile[] {
  const numeric = all.filter(({ hasNumbers }) => hasNumbers);
  const ofKind = (columns: readonly ColumnProfile[], ...kinds: HeadingKind[]): ColumnProfile[] =>
    columns.filter(({ kind }) => kind && kinds.includes(kind));
  const withRivals = (best: ColumnProfile, among: readonly ColumnProfile[]): ColumnProfile[] => [
    best,
    ...among.filter((column) => column !== best && isRival(column, best)),
  ];

  const [named] = ofKind(numeric, 'phone');
  if (named) return withRivals(named, numeric);
  // A column with a phone heading is still the one that is meant if its first rows are empty or mistyped. Those rows
  // are then rejected one by one.
  const unfilled = ofKind(all, 'phone').filter(
    ({ values }) => values.length === 0 || values.some((value) => /\d/.test(value)),
  );
  const [vague] = ofKind(numeric, 'vague');
  if (vague) return withRivals(vague, [...numeric, ...unfilled]);
  if (unfilled.length > 0) return unfilled.slice(0, 1);
  const [mentioned] = ofKind(numeric, 'some-mobile', 'some-phone').filter(
    ({ isUsedInBody }) => !isUsedInBody,
  );
  if (mentioned) return withRivals(mentioned, numeric);

  const international = numeric.filter(
    ({ kind, hasCountryCodes }) => hasCountryCodes && (kind !== 'not-recipient' || numeric.length === 1),
  );
  if (international.length > 0) return international;
  if (numeric.length === 0) return ofKind(all, 'phone', 'vague').slice(0, 1);
  // Under a heading that we do not know, bare digits could just as well be order numbers.
  const [only] = numeric.length === 1 ? numeric : [];
  if (only?.kind === 'account')
    return isPhoneHeading(only.name) && only.values.some((value) => /\D/.test(value)) ? [only] : [];
  return hasHeadings ? [] : numeric;
}

/** Tells whether the file's author could have meant `column` rather than `best`. */
function isRival(column: ColumnProfile, best: ColumnProfile): boolean {
  const { kind, values } = column;
  if (kind === 'phone' || kind === 'vague') return true;
  if (kind === 'not-recipient' || column.isUsedInBody) return false;
  if (values.length > 0 && (!column.isSendable() || values.every((value) => best.values.includes(value))))
    return false;
  if (best.kind === 'phone') return kind === 'some-mobile' && !mentionsMobile(best.name);
  if (kind === 'some-mobile' || kind === 'some-phone') return true;
  if (kind === 'account' && best.kind !== 'vague') return false;
  // Numbers with a plus settle it against a column without. If both columns have them, a heading such as "Recipient"
  // settles it, but "Number" does not.
  const isBestSure =
    best.hasCountryCodes &&
    (!column.hasCountryCodes || (best.kind === 'vague' && !/number/i.test(best.name)));
  return values.length > 0 && !isBestSure;
}

function profileColumns(
  names: readonly string[],
  data: Rows,
  { placeholders, country }: ColumnHints,
): ColumnProfile[] {
  const width = names.length || Math.max(0, ...data.map(({ length }) => length));
  return Array.from({ length: width }, (_, index) => {
    const name = names[index] ?? '';
    const values = data.map((cells) => cells[index] ?? '').filter(Boolean);
    return {
      index,
      name,
      kind: classifyHeading(name),
      values,
      hasNumbers: values.some(holdsNumber),
      hasCountryCodes: values.some(hasCountryCode),
      isSendable: () =>
        values.slice(0, SENDABLE_SAMPLE_SIZE).some((value) => 'number' in readPhoneCell(value, country)),
      isUsedInBody: placeholders.includes(columnKey(name)),
    };
  });
}
