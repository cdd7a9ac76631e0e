/** Chooses the column to send to. A wrong choice sends every text to a stranger, so any real doubt refuses the file. */
import { columnKey, columnsWhere, quoteNames } from '../recipients/columns.js';
import { UnreadableListError } from '../recipients/list-errors.js';
import { holdsNumber } from '../recipients/phone-cell.js';
import { type HeadingKind, headingKind, namesMobile } from './headings.js';

export interface PhoneColumn {
  readonly phone: number;
  /** Columns that would be as likely, were they not empty in the rows that were sampled. */
  readonly rivals: readonly number[];
}

interface Column {
  readonly index: number;
  readonly name: string;
  readonly kind: HeadingKind | undefined;
  readonly isEmpty: boolean;
  readonly hasNumbers: boolean;
  readonly hasCountryCodes: boolean;
  readonly isInText: boolean;
}

type Rows = readonly (readonly string[])[];

export const hasCountryCode = (cell: string): boolean => cell.includes('+') && holdsNumber(cell);

/** The column that `phoneColumn` names. */
export function namedColumn(names: readonly string[], phoneColumn: string): PhoneColumn {
  const alike = columnsWhere(names, (name) => columnKey(name) === columnKey(phoneColumn));
  const [phone = 0, ...rivals] =
    alike.length > 1 && names.includes(phoneColumn)
      ? alike.filter((each) => names[each] === phoneColumn)
      : alike;
  return { phone, rivals };
}

/** `placeholders` are the keys of the columns that the text uses, which are therefore there for another reason. */
export function likeliestColumn(
  names: readonly string[],
  data: Rows,
  placeholders: readonly string[],
): PhoneColumn {
  const all = describe(names, data, placeholders).filter(({ kind }) => kind !== 'not-recipient');
  const [chosen, ...others] = candidatesAmong(all, names.length > 1);
  if (!chosen) {
    throw new UnreadableListError(
      `No column of phone numbers was found among ${quoteNames(names.length > 0 ? names : (data[0] ?? []))}. ` +
        'Head it "phone", or name it with phoneColumn',
    );
  }
  if (others.length > 0)
    throw ambiguousColumns(
      [chosen, ...others].map(({ index }) => index),
      names,
    );
  const rivals = all.filter((column) => column !== chosen && column.isEmpty && isRival(column, chosen));
  return { phone: chosen.index, rivals: rivals.map(({ index }) => index) };
}

export function ambiguousColumns(columns: readonly number[], names: readonly string[]): UnreadableListError {
  const labels = columns.toSorted((a, b) => a - b).map((each) => names[each] || `column ${each + 1}`);
  const fix =
    names.length > 0 ? 'Choose one with phoneColumn' : 'Add a header, and put one recipient on each row';
  return new UnreadableListError(
    `More than one column could hold the phone number: ${quoteNames(labels)}. ${fix}`,
  );
}

function candidatesAmong(all: readonly Column[], hasHeadings: boolean): Column[] {
  const numeric = all.filter(({ hasNumbers }) => hasNumbers);
  const ofKind = (columns: readonly Column[], ...kinds: HeadingKind[]): Column[] =>
    columns.filter(({ kind }) => kind && kinds.includes(kind));

  const [best] = [...ofKind(numeric, 'phone'), ...ofKind(numeric, 'vague')];
  if (best) return [best, ...numeric.filter((column) => column !== best && isRival(column, best))];

  // A phone column whose first rows are empty or wrong is still the one meant, and its rows are rejected one by one.
  const mentioned = ofKind(numeric, 'some-mobile', 'some-phone').filter(({ isInText }) => !isInText);
  const unfilled = ofKind(all, 'phone');
  const international = numeric.filter(({ hasCountryCodes }) => hasCountryCodes);
  if (mentioned.length > 0)
    return [...new Set([...mentioned, ...international.filter(({ isInText }) => !isInText)])];
  if (unfilled.length > 0)
    return [...unfilled.slice(0, 1), ...international.filter(({ isInText }) => !isInText)];
  if (international.length > 0) return international;
  // Under a heading that we do not know, bare digits may as well be order numbers.
  if (numeric.length > 0) return hasHeadings || ofKind(numeric, 'account').length > 0 ? [] : numeric;
  return ofKind(all, 'vague').slice(0, 1);
}

/** Whether a person could mean `column` rather than `best`. */
function isRival(column: Column, best: Column): boolean {
  if (column.kind === 'phone' || column.kind === 'vague') return true;
  if (column.isInText) return false;
  if (best.kind === 'phone') return column.kind === 'some-mobile' && !namesMobile(best.name);
  if (column.kind === 'some-mobile' || column.kind === 'some-phone') return true;
  return !column.isEmpty && (column.hasCountryCodes || !best.hasCountryCodes);
}

function describe(names: readonly string[], data: Rows, placeholders: readonly string[]): Column[] {
  const width = names.length || Math.max(0, ...data.map(({ length }) => length));
  return Array.from({ length: width }, (_, index) => {
    const name = names[index] ?? '';
    const values = data.map((cells) => cells[index] ?? '').filter(Boolean);
    return {
      index,
      name,
      kind: headingKind(name),
      isEmpty: values.length === 0,
      hasNumbers: values.some(holdsNumber),
      hasCountryCodes: values.some(hasCountryCode),
      isInText: placeholders.includes(columnKey(name)),
    };
  });
}
