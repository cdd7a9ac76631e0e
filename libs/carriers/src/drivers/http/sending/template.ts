/**
 * A template is a string of an HTTP carrier's config with placeholders in it: `{{to}}`, `{{secrets.token}}`, or a flag
 * with the words for its two cases, `{{unicode?8:0}}`. It is filled in one pass, so a message that itself holds `{{to}}`
 * is never expanded.
 */
import { encodeUcs2, measureText } from '#smpp';
import type { SampleMessage } from '../../../carrier-driver.js';

const PLACEHOLDER = /\{\{([^{}]*)\}\}/g;
const WHOLE_PLACEHOLDER = /^\{\{([^{}]*)\}\}$/;
const FLAG_WITH_WORDS = /^(\w+)\?([^:]*):(.*)$/;
const NAMED = /^(secrets|options)\.([A-Za-z][\w-]{0,39})$/;

/** What placeholders are filled from. */
export interface TemplateSource {
  readonly message: SampleMessage;
  readonly receiptUrl: string;
  readonly secrets: Readonly<Record<string, string>>;
}

/** It is undefined for an option that the message lacks. */
export type PlaceholderValue = string | number | boolean | undefined;

export interface Placeholder {
  /** What stands between the braces, without the words of a flag. */
  readonly name: string;
  /** For `{{secrets.NAME}}`, that name. */
  readonly secret?: string;
  /** It is missing if there is no such placeholder. */
  readonly read?: (source: TemplateSource) => PlaceholderValue;
}

const TEXTS = new Map<string, (source: TemplateSource) => string>([
  ['to', ({ message }) => message.to],
  ['from', ({ message }) => message.from],
  ['text', ({ message }) => message.body],
  ['id', ({ message }) => message.messageId],
  ['toNoPlus', ({ message }) => message.to.replace(/^\+/, '')],
  ['fromNoPlus', ({ message }) => message.from.replace(/^\+/, '')],
  ['textHex', ({ message }) => encodeUcs2(message.body).toString('hex').toUpperCase()],
  ['receiptUrl', ({ receiptUrl }) => receiptUrl],
]);

const FLAGS = new Map<string, (source: TemplateSource) => boolean>([
  ['unicode', ({ message }) => measureText(message.body).encoding === 'UCS-2'],
  ['flash', ({ message }) => message.flash === true],
]);

export const PLACEHOLDER_NAMES = [...TEXTS.keys(), ...FLAGS.keys(), 'options.NAME', 'secrets.NAME'];

export function placeholdersIn(template: string): Placeholder[] {
  return [...template.matchAll(PLACEHOLDER)].map(([, inside = '']) => parsePlaceholder(inside));
}

/** Returns the placeholder if the template is nothing else. */
export function wholePlaceholderOf(template: string): Placeholder | undefined {
  const inside = WHOLE_PLACEHOLDER.exec(template)?.[1];
  return inside === undefined ? undefined : parsePlaceholder(inside);
}

export function replacePlaceholders(template: string, replace: (placeholder: Placeholder) => string): string {
  return template.replace(PLACEHOLDER, (_, inside: string) => replace(parsePlaceholder(inside)));
}

/** `escape` makes a value safe for the place that the template is in. */
export function fillTemplate(
  template: string,
  source: TemplateSource,
  escape: (value: string, placeholder: Placeholder) => string = (value) => value,
): string {
  return replacePlaceholders(template, (placeholder) =>
    escape(String(placeholder.read?.(source) ?? ''), placeholder),
  );
}

/** Returns every string in a value, however deep, with its dotted path. It stops at a depth that no valid config has. */
export function templatesIn(
  value: unknown,
  path: string,
  depthLeft = 12,
): [path: string, template: string][] {
  if (typeof value === 'string') return [[path, value]];
  if (typeof value !== 'object' || value === null || depthLeft === 0) return [];
  return Object.entries(value).flatMap(([name, inner]) =>
    templatesIn(inner, `${path}.${name}`, depthLeft - 1),
  );
}

/**
 * Returns the templates that use a secret, by their paths. A change among them needs the secrets again, or an editor
 * could move a secret into the text of a message to their own phone.
 */
export function templatesWithSecrets(value: unknown): Record<string, string> {
  const usesSecret = (template: string): boolean => placeholdersIn(template).some(({ secret }) => secret);
  return Object.fromEntries(templatesIn(value, '').filter(([, template]) => usesSecret(template)));
}

function parsePlaceholder(inside: string): Placeholder {
  const name = inside.trim();
  const [, group, key = ''] = NAMED.exec(name) ?? [];
  if (group === 'secrets') return { name, secret: key, read: ({ secrets }) => entryOf(secrets, key) };
  if (group === 'options') return { name, read: ({ message }) => entryOf(message.carrierOptions ?? {}, key) };

  const [, flagName = '', ifTrue = '', ifFalse = ''] = FLAG_WITH_WORDS.exec(name) ?? [];
  const flag = FLAGS.get(flagName);
  if (flag) return { name: flagName, read: (source) => asNumberIfOne(flag(source) ? ifTrue : ifFalse) };
  return { name, read: TEXTS.get(name) ?? FLAGS.get(name) };
}

function entryOf(map: Readonly<Record<string, string>>, name: string): string | undefined {
  return Object.hasOwn(map, name) ? map[name] : undefined;
}

function asNumberIfOne(word: string): string | number {
  return /^(0|[1-9]\d{0,8})$/.test(word) ? Number(word) : word;
}
