const BODY_HEADING = /^(body|(sms|text)?message(text|body)?|(sms)?text)$/;

/**
 * Reduces a heading to the key by which it is compared, so "First Name", "first_name" and "FIRSTNAME" are one column.
 */
export function columnKey(name: string): string {
  return name
    .normalize('NFKC')
    .toLowerCase()
    .replace(/[^\p{L}\p{M}\p{N}]/gu, '');
}

/** Tells whether a heading, such as "message" or "SMS text", marks a column that holds each row's own body. */
export const isBodyHeading = (name: string): boolean => BODY_HEADING.test(columnKey(name));

/** Returns the indexes of the columns whose names pass the test. */
export function findColumns(
  names: readonly string[],
  test: (name: string, column: number) => boolean,
): number[] {
  return names.flatMap((name, column) => (test(name, column) ? [column] : []));
}

/**
 * Quotes names for an error message. It cuts them down, because the message must stay short whatever the file holds.
 */
export function quoteNames(names: readonly string[]): string {
  const quoted = names.slice(0, 12).map((name) => `"${name.slice(0, 40)}"`);
  return quoted.join(', ') + (names.length > quoted.length ? ', ...' : '');
}
