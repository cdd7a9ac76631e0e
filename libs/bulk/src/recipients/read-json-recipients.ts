import { setImmediate } from 'node:timers/promises';
import { isPlainObject } from '#platform';
import { MAX_RECIPIENTS } from '../limits.js';
import { columnKey } from './columns.js';
import { ListTooLargeError, UnreadableListError } from './list-errors.js';
import { type ListOptions, RecipientList } from './recipient-list.js';

/** How many entries are checked before the event loop gets to run other work. */
const ENTRIES_PER_YIELD = 250;
const MAX_FIELDS = 100;

/** Reads the `to` list of a JSON request. An entry is a phone number, or an object whose fields act as the columns. */
export async function readJsonRecipients(
  entries: readonly unknown[],
  options: ListOptions,
): Promise<RecipientList> {
  if (entries.length > MAX_RECIPIENTS) throw new ListTooLargeError();
  const { names, columnOf } = collectColumns(entries);
  const list = new RecipientList({ names, phoneIndex: 0 }, options);
  for (const [index, entry] of entries.entries()) {
    const cells: string[] = [];
    for (const [field, value] of Object.entries(isPlainObject(entry) ? entry : { to: entry })) {
      cells[columnOf.get(field) ?? 0] = toCell(value);
    }
    list.add(index + 1, cells);
    if ((index + 1) % ENTRIES_PER_YIELD === 0) await setImmediate();
  }
  return list;
}

/** Gives each field name a column, with `to` first. Spellings of one name (see `columnKey`) share a column. */
function collectColumns(entries: readonly unknown[]): { names: string[]; columnOf: Map<string, number> } {
  const names = ['to'];
  const columnOf = new Map([['to', 0]]);
  for (const entry of entries.filter(isPlainObject)) {
    for (const field of Object.keys(entry).filter((each) => !columnOf.has(each))) {
      if (columnOf.size >= MAX_FIELDS || field.length > 100) {
        throw new UnreadableListError(`to may use ${MAX_FIELDS} field names, of 100 characters each`);
      }
      const known = names.findIndex((name) => columnKey(name) === columnKey(field));
      columnOf.set(field, known >= 0 ? known : names.push(field) - 1);
    }
  }
  return { names, columnOf };
}

function toCell(value: unknown): string {
  if (typeof value === 'string') return value;
  return typeof value === 'number' || typeof value === 'boolean' ? String(value) : '';
}
