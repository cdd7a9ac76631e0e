/**
 * Twilio's 2010 API answers in XML unless the path ends in `.json`. The XML has the fields of the JSON, in Pascal case,
 * so it is made from the same objects.
 */
import { isPlainObject } from '#platform';

export const XML_TYPE = 'application/xml';

/** XML 1.0 has no way to write these characters, which a text may hold. */
const NOT_IN_XML = /[^\t\n\r\x20-\uFFFD\u{10000}-\u{10FFFF}]/gu;
const ENTITIES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  '\r': '&#13;',
};

/** This path has no extension either, and yet asks for a file's bytes. */
const MEDIA_FILE = /\/Media\/[^/.]+\/?$/i;

export function wantsXml(path: string): boolean {
  return path.startsWith('/2010-04-01') && !/\.json\/?$/i.test(path) && !MEDIA_FILE.test(path);
}

/** Writes a resource, or a page of such resources. A page's own fields become attributes of the list's element. */
export function toTwilioXml(resourceName: string, body: object): string {
  const fields = Object.entries(body) as [string, unknown][];
  const list = fields.find((field): field is [string, unknown[]] => Array.isArray(field[1]));
  const attributes = fields.flatMap(([name, value]) =>
    Array.isArray(value) ? [] : ` ${name.replaceAll('_', '')}="${contentOf(name, value)}"`,
  );
  const content = list
    ? element(
        toPascalCase(list[0]),
        list[1].map((item) => element(resourceName, contentOf('', item))).join(''),
        attributes.join(''),
      )
    : element(resourceName, contentOf('', body));
  return `<?xml version='1.0' encoding='UTF-8'?>\n${element('TwilioResponse', content)}`;
}

function element(name: string, content: string, attributes = ''): string {
  return content === '' ? `<${name}${attributes}/>` : `<${name}${attributes}>${content}</${name}>`;
}

function contentOf(name: string, value: unknown): string {
  if (isPlainObject(value)) {
    return Object.entries(value)
      .map(([field, inner]) => element(toPascalCase(field), contentOf(field, inner)))
      .join('');
  }
  if (typeof value === 'number' || typeof value === 'boolean') return String(value);
  if (typeof value !== 'string') return '';
  // A link in XML leads to XML.
  const text = /(^|_)uri$|^media$/.test(name) ? value.replace(/\.json(?=$|\?)/, '') : value;
  return text.replace(NOT_IN_XML, '\uFFFD').replace(/[&<>"\r]/g, (character) => ENTITIES[character] ?? '');
}

function toPascalCase(name: string): string {
  return name.replace(/(?:^|_)(\w)/g, (_, letter: string) => letter.toUpperCase());
}
