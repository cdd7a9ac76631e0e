import { readFileSync } from 'node:fs';
import { parse } from 'dotenv';
import iconv from 'iconv-lite';

const BLANK_OR_COMMENT = /[ \t]*(#.*)?(\n|$)/y;
const NAME = /[ \t]*(export[ \t]+)?[\w.-]+([ \t]*=|:(?=[ \t]))[ \t]*/;
const QUOTED = /"(\\"|[^"])*"|'(\\'|[^'])*'|`(\\`|[^`])*`/;
const BARE = /(?![ \t"'`“”‘’]).*/;
const ASSIGNMENT = new RegExp(
  `${NAME.source}(${QUOTED.source}|${BARE.source})${BLANK_OR_COMMENT.source}`,
  'y',
);
const HASH_IN_BARE_VALUE = new RegExp(`^${NAME.source}[^\\s"'\`#]([^#\\n]*[^\\s#])?#`);

/** Returns the variables of ./.env and of the process. Where both set one, the process wins. */
export function readEnvironment(): Record<string, string | undefined> {
  return { ...readEnvFile('.env'), ...process.env };
}

/** Returns the variables in a .env file, or none if there is no such file. Throws for a line that it cannot read. */
export function readEnvFile(path: string): Record<string, string> {
  const text = decode(read(path)).replace(/\r\n?/g, '\n').replaceAll('\u00a0', ' ');
  const settings: Record<string, string> = {};
  // Each entry is checked before dotenv parses it. dotenv silently skips what it cannot read, which would start the
  // gateway without a setting that its operator wrote.
  for (let offset = 0; offset < text.length;) {
    BLANK_OR_COMMENT.lastIndex = ASSIGNMENT.lastIndex = offset;
    const entry = (BLANK_OR_COMMENT.exec(text) ?? ASSIGNMENT.exec(text))?.[0];
    const unreadable = (fix: string): Error =>
      new Error(`Line ${text.slice(0, offset).split('\n').length} of ${path} cannot be read: ${fix}.`);
    if (entry === undefined) throw unreadable('write NAME=value, with any quotes straight and closed');
    if (HASH_IN_BARE_VALUE.test(entry)) throw unreadable('put a value that contains # in quotes');
    for (const [name, value] of Object.entries(parse(entry))) {
      if (value.includes('\ufffd')) throw unreadable('save the file as UTF-8');
      settings[name] = value;
    }
    offset += entry.length;
  }
  return settings;
}

function read(path: string): Buffer {
  try {
    return readFileSync(path);
  } catch (cause) {
    const { code } = cause as NodeJS.ErrnoException;
    // A folder named .env is usually a Python environment.
    if (code === 'ENOENT' || code === 'EISDIR') return Buffer.alloc(0);
    throw new Error(`${path} cannot be read (${code ?? ''}).`, { cause });
  }
}

/**
 * Decodes the file. Variable names are ASCII, so a NUL byte means UTF-16, which Windows PowerShell writes. iconv
 * drops a byte-order mark.
 */
function decode(bytes: Buffer): string {
  return iconv.decode(bytes, bytes.includes(0) ? 'utf-16' : 'utf-8');
}
