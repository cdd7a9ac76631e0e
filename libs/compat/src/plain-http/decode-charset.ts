import { isUtf8 } from 'node:buffer';
import iconv from 'iconv-lite';

/** Names that Kannel's iconv reads otherwise than iconv-lite does. Kannel passes UTF-8 that is labelled ASCII. */
const ALIASES = new Map([
  ['ascii', 'utf8'],
  ['usascii', 'utf8'],
  ['ucs2be', 'utf16be'],
  ['ucs2le', 'utf16le'],
  ['ucs2', 'utf16le'],
]);

/** iconv-lite lists these beside its charsets, though they are not. */
const NOT_CHARSETS = new Set(['hex', 'base64', 'binary', 'constructor']);

/** Decodes a text. Returns undefined if the charset is unknown, or if the bytes are not valid in it. */
export function decodeCharset(bytes: Buffer, charset: string): string | undefined {
  const label = charset.toLowerCase().replace(/[^a-z\d]/g, '');
  const encoding = label === 'utf16' ? byteOrderOf(bytes) : (ALIASES.get(label) ?? label);
  if (encoding === 'utf8') return isUtf8(bytes) ? bytes.toString() : undefined;
  if (encoding.startsWith('utf16') && bytes.length % 2 === 1) return undefined;
  if (NOT_CHARSETS.has(encoding) || !iconv.encodingExists(encoding)) return undefined;
  const text = iconv.decode(bytes, encoding);
  return text.includes('\ufffd') ? undefined : text;
}

/** Decodes XML by the charset that it declares, or else by that of its Content-Type, or else as UTF-8. */
export function decodeXml(bytes: Buffer, charset: string | undefined): string | undefined {
  const declared = /^\s*<\?xml[^>]*encoding=["']([\w-]+)/.exec(bytes.toString('latin1', 0, 100))?.[1];
  // A declaration that can be read as single bytes is not in UTF-16, whatever it says. .NET's writers do this.
  return decodeCharset(bytes, declared && !/^utf-?16/i.test(declared) ? declared : (charset ?? 'UTF-8'));
}

/** Names the charset of bytes that came without one. Kannel assumes Latin-1, which is seldom also valid UTF-8. */
export function guessCharset(bytes: Buffer): string {
  return isUtf8(bytes) ? 'UTF-8' : 'ISO-8859-1';
}

/** Without a byte order mark, Kannel reads UTF-16 in the order of its machine, which is little-endian. */
function byteOrderOf(bytes: Buffer): string {
  return bytes[0] === 0xfe && bytes[1] === 0xff ? 'utf16be' : 'utf16le';
}
