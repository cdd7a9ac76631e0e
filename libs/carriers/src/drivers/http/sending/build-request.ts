/** Builds an HTTP carrier's request from its templates. Each place in a request has its own way to keep a value as text. */
import { isPlainObject } from '#platform';
import type { RequestPreview, SampleMessage, SendFault } from '../../../carrier-driver.js';
import { basicAuthorization } from '../../../http-helpers/http-replies.js';
import type { HttpConfig } from '../config/http-config.js';
import { escapeWithin } from './nested-document.js';
import {
  fillTemplate,
  type Placeholder,
  placeholdersIn,
  replacePlaceholders,
  templatesIn,
  type TemplateSource,
  wholePlaceholderOf,
} from './template.js';

const DEFAULT_BODY = { to: '{{to}}', from: '{{from}}', text: '{{text}}' };
const CONTENT_TYPES = { json: 'application/json', form: 'application/x-www-form-urlencoded' };

/** All but printable ASCII, the `%` that starts an escape, and a space at either end, which HTTP would drop. */
const UNSAFE_IN_HEADER = /[^ -$&-~]|^ | $/gu;
/** These could end one parameter of a header's value, and start another. */
const HEADER_DELIMITERS = /["\\,;]/g;

type CarrierRequest = RequestPreview['request'] & { readonly method: NonNullable<HttpConfig['method']> };

export function buildRequest(config: HttpConfig, source: TemplateSource): CarrierRequest {
  const { method = 'POST', bodyType = 'json' } = config;
  const url = new URL(fillUrl(config.url, source));
  const headers = buildHeaders(config, source);
  const template = bodyTemplateOf(config);
  if (!template) return { method, url: url.href, headers };

  const fields = fillFields(template, source);
  if (method === 'GET') {
    // A space is `+` only by the convention of forms, and every server reads `%20`.
    url.search = [url.search, toForm(fields).replaceAll('+', '%20')].filter(Boolean).join('&');
    return { method, url: url.href, headers };
  }
  const hasType = Object.keys(headers).some((name) => name.toLowerCase() === 'content-type');
  return {
    method,
    url: url.href,
    headers: hasType ? headers : { ...headers, 'Content-Type': CONTENT_TYPES[bodyType] },
    body: bodyType === 'json' ? JSON.stringify(fields) : toForm(fields),
  };
}

/** Returns why the templates cannot carry this message as it is, if they cannot. */
export function findObstacle(config: HttpConfig, source: TemplateSource): SendFault | undefined {
  if (source.message.flash && !usesPlaceholder(config, 'flash'))
    return {
      code: 'flash_not_supported',
      error: 'The carrier cannot send a flash text, because none of its templates has {{flash}}',
    };
  if (hasDotSegment(fillUrl(config.url, source)))
    return {
      code: 'not_sendable',
      error:
        "The carrier takes a value in its URL's path, where one that is only . or .. would name another URL",
    };
  return undefined;
}

/** Returns every template of the request for a message, with its field. */
export function requestTemplatesOf(config: HttpConfig): [field: string, template: string][] {
  const { url, headers, basicAuth } = config;
  return templatesIn({ url, headers, basicAuth, body: bodyTemplateOf(config) }, 'config');
}

export function usesPlaceholder(config: HttpConfig, ...names: string[]): boolean {
  return requestTemplatesOf(config).some(([, template]) => hasPlaceholder(template, names));
}

/** Whether the URL's path differs from message to message, so that a 404 may be about one of them. */
export function hasMessageInPath({ url }: HttpConfig): boolean {
  return /^[^?]*\{/.test(replacePlaceholders(url, ({ secret }) => (secret ? '' : '{')));
}

export function fillUrl(template: string, source: TemplateSource): string {
  return fillTemplate(template, source, encodeURIComponent);
}

/** URL parsers and servers resolve these segments even when they are percent-encoded, so nothing can escape them. */
export function hasDotSegment(url: string): boolean {
  return /^[^?]*\/(\.|%2e){1,2}(\/|\?|$)/i.test(url);
}

export function buildHeaders(
  { headers = {}, basicAuth }: Pick<HttpConfig, 'headers' | 'basicAuth'>,
  source: TemplateSource,
): Record<string, string> {
  const filled = Object.entries(headers)
    .filter(([, template]) => !isMissingOption(template, source))
    .map(([name, template]): [string, string] => [name, fillHeader(template, source)]);
  if (basicAuth) {
    const { username, password } = basicAuth;
    filled.push([
      'Authorization',
      basicAuthorization(fillTemplate(username, source), fillTemplate(password, source)),
    ]);
  }
  return Object.fromEntries(filled);
}

/** A config that says nowhere where the text goes gets the body that most APIs take. */
function bodyTemplateOf({ url, headers, body }: HttpConfig): Record<string, unknown> | undefined {
  const hasText = ([, template]: [string, string]): boolean => hasPlaceholder(template, ['text', 'textHex']);
  return body ?? (templatesIn({ url, headers }, '').some(hasText) ? undefined : DEFAULT_BODY);
}

function hasPlaceholder(template: string, names: readonly string[]): boolean {
  return placeholdersIn(template).some(({ name }) => names.includes(name));
}

/** A secret goes as it is, since it was checked when it was saved. What else a header cannot hold is percent-encoded. */
function fillHeader(template: string, source: TemplateSource): string {
  const isAlone = wholePlaceholderOf(template) !== undefined;
  return fillTemplate(template, source, (value: string, { secret }: Placeholder) => {
    if (secret) return value;
    const safe = value.replace(UNSAFE_IN_HEADER, encodeURIComponent);
    return isAlone ? safe : safe.replace(HEADER_DELIMITERS, encodeURIComponent);
  });
}

function fillFields(template: Record<string, unknown>, source: TemplateSource): Record<string, unknown> {
  const kept = Object.entries(template).filter(([, value]) => !isMissingOption(value, source));
  return Object.fromEntries(kept.map(([name, value]) => [name, fillValue(value, source)]));
}

/** The whole is serialized afterwards, so only a string that is itself a document needs escapes. A lone flag keeps its type. */
function fillValue(value: unknown, source: TemplateSource): unknown {
  if (typeof value === 'string')
    return wholePlaceholderOf(value)?.read?.(source) ?? fillTemplate(value, source, escapeWithin(value));
  if (Array.isArray(value))
    return value.filter((item) => !isMissingOption(item, source)).map((item) => fillValue(item, source));
  return isPlainObject(value) ? fillFields(value, source) : value;
}

/** A field or a header that holds only an option is left out of a message that lacks the option. */
function isMissingOption(template: unknown, source: TemplateSource): boolean {
  const placeholder = typeof template === 'string' ? wholePlaceholderOf(template) : undefined;
  return placeholder !== undefined && placeholder.read?.(source) === undefined;
}

/** A list repeats its field's name, and an object is written as JSON. */
function toForm(fields: Record<string, unknown>): string {
  const textOf = (item: unknown): string =>
    typeof item === 'string' ? item : item === null ? '' : JSON.stringify(item);
  const pairs = Object.entries(fields).flatMap(([name, value]) =>
    [value].flat().map((item): [string, string] => [name, textOf(item)]),
  );
  return new URLSearchParams(pairs).toString();
}

const NO_MESSAGE: SampleMessage = {
  messageId: '',
  from: '',
  to: '',
  body: '',
  flash: null,
  carrierOptions: null,
};

/** For templates whose only placeholders are secrets. */
export function secretsOnly({ secrets = {} }: HttpConfig): TemplateSource {
  return { message: NO_MESSAGE, receiptUrl: '', secrets };
}
