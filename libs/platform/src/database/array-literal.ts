const NEEDS_ESCAPING = /["\\]/;

function quote(text: string): string {
  return `"${NEEDS_ESCAPING.test(text) ? text.replaceAll(/["\\]/g, '\\$&') : text}"`;
}

function toElement(value: unknown, sqlType: string): string {
  if (value === null || value === undefined) return 'NULL';
  if (sqlType.startsWith('json')) return quote(JSON.stringify(value));
  if (typeof value === 'string') return quote(value);
  // A year after 9999 starts with a plus, which PostgreSQL does not read.
  if (value instanceof Date) return value.toISOString().replace('+', '');
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  return Array.isArray(value) ? quote(arrayLiteral(value)) : JSON.stringify(value);
}

/**
 * Writes values as a PostgreSQL array, for a statement's parameter. It does what the driver would, several times
 * faster: a batch repeats most of its values, and a repeat is not written afresh. A value that is itself an array
 * becomes one text element, which the statement must cast.
 */
export function arrayLiteral(values: readonly unknown[], sqlType = 'text'): string {
  const elements: string[] = [];
  let element = 'NULL';
  let previous: unknown;
  for (const value of values) {
    const comparable = value instanceof Date ? value.getTime() : value;
    if (comparable !== previous) element = toElement(value, sqlType);
    previous = comparable;
    elements.push(element);
  }
  return `{${elements.join()}}`;
}
