import type { ReadAnswer } from '#webhooks';
import { decodeCharset, guessCharset } from '../plain-http/decode-charset.js';
import { findBodyFault } from '../plain-http/message-limits.js';
import { parseContentType } from '../plain-http/parameter-reader.js';

/** The statuses with which Kannel takes an answer's body for the reply. */
const REPLY_STATUSES = [200, 202];
/** An answer with no type counts as plain text. */
const REPLY_TYPES = ['text/plain', 'text/html', ''];
const NO_REPLY: ReadAnswer = { replies: [] };

/** With the accented letters, these are the entities for what the GSM alphabet can write. Any other stays as it is. */
const ENTITIES = new Map([
  ['amp', '&'],
  ['lt', '<'],
  ['gt', '>'],
  ['quot', '"'],
  ['apos', "'"],
  ['nbsp', ' '],
  ['euro', '€'],
  ['pound', '£'],
  ['yen', '¥'],
  ['szlig', 'ß'],
  ['aelig', 'æ'],
  ['AElig', 'Æ'],
  ['oslash', 'ø'],
  ['Oslash', 'Ø'],
  ['iexcl', '¡'],
  ['iquest', '¿'],
  ['sect', '§'],
]);

const ACCENTS = new Map([
  ['grave', '\u0300'],
  ['acute', '\u0301'],
  ['circ', '\u0302'],
  ['tilde', '\u0303'],
  ['uml', '\u0308'],
  ['ring', '\u030a'],
  ['cedil', '\u0327'],
]);

/**
 * Reads the text that an answer to an inbound message sends back to the handset, if it holds one. Where Kannel would
 * text an apology, such as "Result could not be represented as an SMS message.", the problem is only logged.
 */
export function readKannelReply(
  status: number,
  contentType: string | string[] | undefined,
  bytes: Buffer,
): ReadAnswer {
  if (bytes.length === 0) return NO_REPLY;
  if (!REPLY_STATUSES.includes(status)) return unsent('A reply needs the status 200 or 202');
  const { mediaType, charset = guessCharset(bytes) } = parseContentType(contentType);
  if (!REPLY_TYPES.includes(mediaType)) return unsent('A reply must be text/plain or text/html');
  const decoded = decodeCharset(bytes, charset);
  if (decoded === undefined) return unsent('The reply is not valid in its charset');
  const body = mediaType === 'text/html' ? withoutMarkup(decoded) : decoded;
  if (body.trim() === '') return NO_REPLY;
  const fault = findBodyFault(body);
  return fault ? unsent(`The reply ${fault}`) : { replies: [{ body }] };
}

function unsent(problem: string): ReadAnswer {
  return { replies: [], problem };
}

/** PHP and Express label any answer as HTML, so most of these are a line of text with no markup at all. */
function withoutMarkup(html: string): string {
  return html
    .replace(/<!--.*?(?:-->|$)|<(script|style)\b.*?(?:<\/\1\s*>|$)|<[a-z/!?][^>]*(?:>|$)/gis, '')
    .replace(/&(#\d{1,7}|#x[\da-f]{1,6}|[a-z]+);/gi, (entity, name: string) => decodeEntity(name) ?? entity)
    .replace(/\s+/g, ' ')
    .trim();
}

function decodeEntity(name: string): string | undefined {
  if (!name.startsWith('#')) return ENTITIES.get(name) ?? decodeAccentedLetter(name);
  const codePoint = Number(`0${name.slice(1)}`);
  return codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : undefined;
}

/** The name of such an entity is a letter and an accent, as in `eacute`. */
function decodeAccentedLetter(name: string): string | undefined {
  const accent = ACCENTS.get(name.slice(1));
  return accent && (name.slice(0, 1) + accent).normalize();
}
