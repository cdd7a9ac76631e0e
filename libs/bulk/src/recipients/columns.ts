const BODY_HEADING = /^(body|(sms|text)?message(text|body)?|(sms)?text)$/;

/** "First Name", "first_name" and "FIRSTNAME" are one column. */
export function columnKey(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]/gu, '');
}

export const isBodyHeading = (name: string): boolean => BODY_HEADING.test(columnKey(name));

/** The positions of the names that pass the test. */
export function findColumns(
  names: readonly string[],
  test: (name: string, column: number) => boolean,
): number[] {
  return names.flatMap((name, column) => (test(name, column) ? [column] : []));
}

/** For an error message, which must stay short whatever the file holds. */
export function quoteNames(names: readonly string[]): string {
  const quoted = names.slice(0, 12).map((name) => `"${name.slice(0, 40)}"`);
  return quoted.join(', ') + (names.length > quoted.length ? ', ...' : '');
}
