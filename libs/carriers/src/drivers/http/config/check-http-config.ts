/** The rules of an HTTP carrier's config that no single field's decorator can check. No error here quotes a value. */
import { InvalidInputError } from '#platform';
import { hasDotSegment, requestTemplatesOf } from '../sending/build-request.js';
import { PLACEHOLDER_NAMES, placeholdersIn, replacePlaceholders, templatesIn } from '../sending/template.js';
import { isListed, type Status } from './http-config-fields.js';
import type { HttpConfig } from './http-config.js';

const SECRET_NAME = /^[A-Za-z][\w-]{0,39}$/;
const HEADER_NAME = /^[\w!#$%&'*+.^`|~-]{1,100}$/;
const PRINTABLE_ASCII = /^[ -~]*$/;
/** Matches a quote or a `<` that has a placeholder after it, in the same field of a query. */
const DOCUMENT_IN_URL = /(["<]|%22|%3c)[^&]*\{\{/i;
/** These belong to the connection. Another `Host` could also lead the secrets to another site behind the same address. */
const RESERVED_HEADER =
  /^(host|content-length|transfer-encoding|connection|keep-alive|upgrade|expect|te|trailer)$/i;

export function checkHttpConfig(config: HttpConfig): void {
  const { secrets = {}, testUrl, basicAuth } = config;
  checkSecrets(secrets);
  const origin = checkUrl('config.url', config.url);
  if (testUrl !== undefined && checkUrl('config.testUrl', testUrl) !== origin)
    refuse('config.testUrl', 'must have the scheme, host and port of config.url');

  const withoutMessage = templatesIn({ testUrl, basicAuth }, 'config');
  for (const [field, template] of [...requestTemplatesOf(config), ...withoutMessage])
    checkTemplate(field, template, secrets);
  for (const [field, template] of withoutMessage)
    if (placeholdersIn(template).some(({ secret }) => !secret))
      refuse(field, 'may have no placeholder but a secret');

  checkHeaders(config);
  checkBodyType(config);
  checkFieldNames('config.body', config.body);
  checkStatuses(config);
}

function refuse(field: string, fault: string): never {
  throw new InvalidInputError(`${field} ${fault}`, field);
}

function checkSecrets(secrets: Record<string, string>): void {
  for (const [name, value] of Object.entries(secrets)) {
    if (!SECRET_NAME.test(name))
      refuse(
        'config.secrets',
        'must have names of up to 40 letters, digits, _ and -, which start with a letter',
      );
    if (value === '') refuse(`config.secrets.${name}`, 'must not be empty');
  }
}

/** Returns the URL's origin, which no message can change. */
function checkUrl(field: string, template: string): string {
  const [start] = /^https?:\/\/[^/?]+/i.exec(template) ?? [];
  if (/^[^/]*\{\{/.test(template) || start?.includes('{'))
    refuse(field, 'may have no placeholder in its scheme or host');
  const sample = replacePlaceholders(template, () => 'x');
  const url = start === undefined || /[\s\\#\p{Cc}]/u.test(sample) ? null : URL.parse(sample);
  if (!url) refuse(field, 'must be an http or https URL with no spaces or fragment');
  if (start?.includes('@')) refuse(field, 'must not hold credentials: give them in config.basicAuth');
  if (hasDotSegment(sample)) refuse(field, 'must not have . or .. as a part of its path');
  if (DOCUMENT_IN_URL.test(template))
    refuse(field, 'has a placeholder within JSON or XML: move that field to config.body, which escapes it');
  return url.origin;
}

function checkTemplate(field: string, template: string, secrets: Record<string, string>): void {
  if (replacePlaceholders(template, () => ' ').includes('{{')) refuse(field, 'has a {{ that no }} closes');
  if (/<!\[CDATA\[.*\{\{/s.test(template))
    refuse(field, 'must not use CDATA: without it, Postern escapes each value for XML');
  for (const { name, secret, read } of placeholdersIn(template)) {
    if (!read)
      refuse(
        field,
        `has the unknown placeholder {{${name.slice(0, 60)}}}. There are ${PLACEHOLDER_NAMES.join(', ')}`,
      );
    if (secret && !Object.hasOwn(secrets, secret))
      refuse(field, `uses {{${name}}}, but no secret has that name`);
  }
}

function checkHeaders({ headers = {}, secrets = {}, basicAuth }: HttpConfig): void {
  const seen = new Set<string>();
  for (const [name, template] of Object.entries(headers)) {
    const field = `config.headers.${name}`;
    if (!HEADER_NAME.test(name))
      refuse('config.headers', 'has a name that HTTP does not allow, such as one with a space or a colon');
    if (RESERVED_HEADER.test(name)) refuse(field, 'is set by Postern itself');
    if (seen.has(name.toLowerCase())) refuse(field, 'is given twice');
    if (basicAuth && name.toLowerCase() === 'authorization')
      refuse(field, 'cannot be sent together with config.basicAuth');
    if (!PRINTABLE_ASCII.test(template)) refuse(field, 'must be printable ASCII, on one line');
    for (const { secret } of placeholdersIn(template))
      if (secret && !PRINTABLE_ASCII.test(secrets[secret] ?? ''))
        refuse(field, `cannot carry secrets.${secret}, which is not printable ASCII on one line`);
    seen.add(name.toLowerCase());
  }
}

/** A JSON body that is labelled a form would be read as one, and an `&` in a text would then start a field. */
function checkBodyType({ method, headers = {}, bodyType = 'json' }: HttpConfig): void {
  const [, contentType = ''] = Object.entries(headers).find(([name]) => /^content-type$/i.test(name)) ?? [];
  const labelled = /json|form(?=-urlencoded)/.exec(contentType.toLowerCase())?.[0];
  if (method !== 'GET' && labelled && labelled !== bodyType)
    refuse('config.bodyType', `must be ${labelled}, as the Content-Type header says`);
}

function checkFieldNames(field: string, value: unknown): void {
  if (typeof value !== 'object' || value === null) return;
  for (const [name, inner] of Object.entries(value)) {
    if (name.includes('{{')) refuse(field, "may have no placeholder in a field's name");
    checkFieldNames(`${field}.${name}`, inner);
  }
}

function checkStatuses({ reply = {}, receipts }: HttpConfig): void {
  const { statusPath, errorPath, ...outcomes } = reply;
  const hasRules = Object.values<Status[] | undefined>(outcomes).some((list) => list?.length);
  if (hasRules && !statusPath) refuse('config.reply.statusPath', 'is required when statuses are listed');
  checkNoOverlap('config.reply', outcomes);
  if (!receipts) return;
  const { delivered, failed, pending, optedOut } = receipts;
  checkNoOverlap('config.receipts', { delivered, failed, pending });
  checkNoOverlap('config.receipts', { delivered, optedOut });
}

function checkNoOverlap(parent: string, lists: Record<string, Status[] | undefined>): void {
  const entries = Object.entries(lists);
  entries.forEach(([name, list = []], index) => {
    const earlier = entries
      .slice(0, index)
      .find(([, other]) => list.some((each) => isListed(String(each), other)));
    if (earlier) refuse(`${parent}.${name}`, `has a status that ${parent}.${earlier[0]} has too`);
  });
}
