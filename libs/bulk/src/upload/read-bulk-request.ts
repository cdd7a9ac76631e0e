import { isUtf8 } from 'node:buffer';
import { DomainError, InvalidInputError, isPlainObject, readInput } from '#platform';
import { BulkOptionsDto, CsvQueryDto } from '../bulk.dto.js';
import type { BulkRequest } from '../bulk.service.js';
import { parseJson } from './parse-json.js';

const JSON_TYPE = /^application\/([\w.]+\+)?json\s*(;|$)/i;
const MAX_OPTIONS = 100;

type Fields = Record<string, unknown>;

/**
 * Validates the options of a bulk request, and returns them with its list, which is not checked yet. Any body that is
 * not declared as JSON is taken for a file, because clients label CSV with many content types.
 */
export function readBulkRequest(body: Buffer, contentType: string | undefined, query: Fields): BulkRequest {
  const type = contentType ?? '';
  if (JSON_TYPE.test(type)) return readJsonRequest(parseJson(body), normalizeQuery(query));
  if (/^multipart\//i.test(type)) {
    throw new InvalidInputError(
      'Send the file itself as the body, not a form: with curl, --data-binary @file',
    );
  }
  if (/^\s*\{\s*"/.test(body.toString('latin1', 0, 100))) {
    throw new DomainError(400, 'not_json', 'Send JSON with Content-Type: application/json');
  }
  // Some clients declare a default charset whatever they send, so valid UTF-8 outranks the header.
  const charset = isUtf8(body) ? undefined : /;\s*charset="?([\w-]+)/i.exec(type)?.[1];
  return { ...readInput(CsvQueryDto, { charset, ...normalizeQuery(query) }), to: body };
}

/** Reads a JSON request. Options in the query count here too, because ignoring a `dryRun` there would send the list. */
function readJsonRequest(json: unknown, query: Fields): BulkRequest {
  if (!isPlainObject(json)) throw new InvalidInputError('The body must be a JSON object');
  const { to, ...fields } = json;
  const flat = Object.entries(fields)
    .slice(0, MAX_OPTIONS)
    .map(([name, value]): [string, unknown] => [name.slice(0, 100), pruned(value)]);
  const options = readInput(BulkOptionsDto, { ...Object.fromEntries(flat), ...query });
  if (!Array.isArray(to) || to.length === 0) {
    throw new InvalidInputError('to must be a list of one or more recipients', 'to');
  }
  return { ...options, dryRun: options.dryRun === true || fields.dryRun === true, to };
}

/**
 * No option is more than a short list or map of strings. Anything longer or deeper is cut down to something that is still
 * invalid, so that the validator need not walk through a huge value.
 */
function pruned(value: unknown): unknown {
  const emptied = (inner: unknown): unknown => (typeof inner === 'object' && inner !== null ? {} : inner);
  if (Array.isArray(value)) return value.slice(0, MAX_OPTIONS).map(emptied);
  if (!isPlainObject(value)) return value;
  return Object.fromEntries(
    Object.entries(value)
      .slice(0, MAX_OPTIONS)
      .map(([name, inner]) => [name, emptied(inner)]),
  );
}

/**
 * Mends a query that was typed by hand. An empty value counts as left out, except that a bare `?dryRun` means true. A
 * + that was not URL-encoded arrives as a space, and is put back in `from` and in the offset of a time. A query has
 * no lists or maps, so `mediaUrls` is repeated, and an option is written `carrierOptions[name]=value`.
 */
function normalizeQuery(query: Fields): Fields {
  const fields = Object.fromEntries(Object.entries(query).filter(([, value]) => value !== ''));
  if (query.dryRun === '') fields.dryRun = true;
  if (typeof fields.mediaUrls === 'string') fields.mediaUrls = [fields.mediaUrls];
  for (const [key, value] of Object.entries(fields)) {
    const name = /^carrierOptions\[(.*)]$/.exec(key)?.[1];
    if (name === undefined) continue;
    fields.carrierOptions = { ...(fields.carrierOptions as object | undefined), [name]: value };
    Reflect.deleteProperty(fields, key);
  }
  if (typeof fields.from === 'string') fields.from = fields.from.replace(/^ (?=\d)/, '+');
  for (const name of ['sendAt', 'expiresAt']) {
    const time = fields[name];
    if (typeof time === 'string') fields[name] = time.replace(/(?<=T[\d:.]+) (?=\d\d(:?\d\d)?$)/, '+');
  }
  return fields;
}
