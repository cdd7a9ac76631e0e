/** Converts between a carrier's `config` as the API has it, and the drafts that its inputs hold while it is edited. */
import type { Carrier } from '@/api/types';
import { InputError } from '@/ui/forms/use-api-form';
import { listOf } from '@/ui/forms/values';
import type { ConfigFormField } from '../carrier-types';

/** One row of a map. A stored secret has an empty value, which keeps it. */
export interface DraftEntry {
  name: string;
  value: string;
  isStored?: boolean;
}

/**
 * A `list` and `json` are held as text, and a map as its rows. Null is an `object` that is not set up, or a stored
 * secret that is to be removed.
 */
export type Draft = string | number | boolean | null | DraftEntry[] | Drafts | Drafts[];

export interface Drafts {
  [name: string]: Draft;
}

type Config = Carrier['config'];
export type StoredConfig = Pick<Carrier, 'config' | 'storedSecrets'>;

/** Returns the drafts of a stored config or, without one, those that a new form starts with. */
export function toDrafts(fields: ConfigFormField[] = [], stored?: StoredConfig): Drafts {
  return Object.fromEntries(fields.map((field) => [field.name, toDraft(field, stored)]));
}

/** Returns the names in a map of secrets. */
export function secretNamesIn({ name }: ConfigFormField, storedSecrets: string[] = []): string[] {
  return storedSecrets.flatMap((path) => (path.startsWith(`${name}.`) ? path.slice(name.length + 1) : []));
}

/**
 * Returns only the fields that were changed. The others keep their stored values, or take the gateway's defaults. A
 * field that was emptied becomes a null, which removes it.
 */
export function changedConfig(
  fields: ConfigFormField[],
  drafts: Drafts,
  stored?: StoredConfig,
): Config | undefined {
  const before = stored && toDrafts(fields, stored);
  const changes = fields.flatMap((field): [string, unknown][] => {
    const { name, input } = field;
    const draft = drafts[name] ?? null;
    if (before && JSON.stringify(draft) === JSON.stringify(before[name])) return [];
    const value = fromDraft(field, draft, `config.${name}`);
    if (!stored) return value === undefined ? [] : [[name, value]];
    if (input !== 'secretMap') return [[name, value ?? null]];
    const removed = secretNamesIn(field, stored.storedSecrets)
      .filter((secret) => !(draft as DraftEntry[]).some((entry) => entry.name === secret))
      .map((secret) => [secret, null]);
    return [[name, { ...Object.fromEntries(removed), ...(value as object | undefined) }]];
  });
  return changes.length > 0 ? Object.fromEntries(changes) : undefined;
}

function toDraft(field: ConfigFormField, stored?: StoredConfig): Draft {
  const value = stored?.config[field.name] ?? undefined;
  const nested = (config: unknown) => toDrafts(field.fields, { config: config as Config, storedSecrets: [] });
  switch (field.input) {
    case 'list':
      return ((value ?? []) as string[]).join(', ');
    case 'json':
      return value === undefined ? '' : JSON.stringify(value, null, 2);
    case 'map':
      return Object.entries((value ?? {}) as Record<string, string>).map(([name, text]) => ({
        name,
        value: text,
      }));
    case 'secretMap':
      return secretNamesIn(field, stored?.storedSecrets).map((name) => ({ name, value: '', isStored: true }));
    case 'object':
      return value === undefined && !field.isRequired ? null : nested(value ?? {});
    case 'objectList':
      return ((value ?? []) as unknown[]).map(nested);
    default:
      return (value ?? field.initial ?? '') as Draft;
  }
}

/** Returns undefined for a field that is left empty. */
function fromDraft(field: ConfigFormField, draft: Draft, path: string): unknown {
  if (draft === null) return undefined;
  const isEmpty = draft === '' || (Array.isArray(draft) && draft.length === 0);
  if (isEmpty && !field.isRequired) return undefined;
  switch (field.input) {
    case 'list':
      return listOf(draft as string);
    case 'json':
      return parseJson(draft as string, path);
    case 'map':
    case 'secretMap':
      return toMap(draft as DraftEntry[], path);
    case 'object':
      return toObject(field, draft as Drafts, path);
    case 'objectList':
      return (draft as Drafts[]).map((item, index) => toObject(field, item, `${path}.${index}`));
    default:
      return draft;
  }
}

function toObject({ fields = [] }: ConfigFormField, drafts: Drafts, path: string): Config {
  return Object.fromEntries(
    fields.map((field) => [
      field.name,
      fromDraft(field, drafts[field.name] ?? null, `${path}.${field.name}`),
    ]),
  );
}

function toMap(entries: DraftEntry[], path: string): Config {
  const names = entries.map(({ name }) => name).filter(Boolean);
  const repeated = names.find((name, index) => names.indexOf(name) !== index);
  if (repeated) throw new InputError(`${repeated} is given twice`, path);
  const given = entries.filter(({ name, value, isStored }) => value !== '' || (name !== '' && !isStored));
  return Object.fromEntries(given.map(({ name, value }) => [name, value]));
}

function parseJson(text: string, path: string): unknown {
  try {
    return text.trim() === '' ? undefined : JSON.parse(text);
  } catch (error) {
    throw new InputError(`${path} is not valid JSON: ${(error as Error).message}`, path);
  }
}
