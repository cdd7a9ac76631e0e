/** Conversions between what inputs hold and what the API takes. An empty input holds the empty string. */

export type NumberValue = number | string;

export const numberOrNull = (value: NumberValue): number | null => (value === '' ? null : Number(value));

/** Converts the value of a `datetime-local` input, which is in the browser's time zone, to ISO 8601. */
export const timeOrNull = (value: string): string | null => (value ? new Date(value).toISOString() : null);

/** Converts a time to the value of a `datetime-local` input. */
export function toLocalInput(time: string | number | null | undefined): string {
  if (!time) return '';
  const date = new Date(time);
  return new Date(date.getTime() - date.getTimezoneOffset() * 60_000).toISOString().slice(0, 16);
}

/** Splits the text of an input into items, at line breaks and commas. */
export const listOf = (text: string): string[] =>
  text
    .split(/[\n,]/)
    .map((item) => item.trim())
    .filter(Boolean);
