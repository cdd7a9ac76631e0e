import { SaxesParser } from 'saxes';
import yauzl, { type Entry, type ZipFile } from 'yauzl';
import { DomainError } from '#platform';
import { formatMegabytes, MAX_UNPACKED_BYTES } from '../limits.js';
import { ListTooLargeError, UnreadableListError } from '../recipients/list-errors.js';

/**
 * Receives the events of one XML part. Element names come without their namespace prefix, because programs differ in
 * the prefixes that they use.
 */
export interface XmlVisitor {
  open(name: string, attributes: Readonly<Record<string, string>>): void;
  text?(text: string): void;
  close?(name: string): void;
}

const MAX_PARTS = 10_000;
/**
 * The parser keeps every open element and the whole of the current node in memory, so both are limited. No real node
 * comes near the limit, because a cell holds at most 32,767 characters.
 */
const MAX_DEPTH = 64;
const MAX_NODE_BYTES = 512 * 1024;

export const TOO_LARGE_UNPACKED = `The workbook is too large: the limit is ${formatMegabytes(MAX_UNPACKED_BYTES)} unpacked`;

export function damagedWorkbookError(cause: string): UnreadableListError {
  return new UnreadableListError(
    `The .xlsx file is damaged or cut short (${cause.slice(0, 100)}). Save it again`,
  );
}

/**
 * The zip archive that an .xlsx file is. Its XML parts are inflated and parsed as streams, and never held whole. It
 * counts the bytes that it inflates, so that a small file cannot unpack into an endless one.
 */
export class XlsxArchive {
  private unpackedBytes = 0;

  private constructor(
    private readonly zip: ZipFile,
    private readonly parts: ReadonlyMap<string, Entry>,
  ) {}

  static async open(file: Buffer): Promise<XlsxArchive> {
    try {
      const zip = await yauzl.fromBufferPromise(file);
      if (zip.entryCount > MAX_PARTS) throw new Error('too many parts');
      const parts = new Map<string, Entry>();
      for await (const entry of zip.eachEntry()) parts.set(entry.fileName.toLowerCase(), entry);
      return new XlsxArchive(zip, parts);
    } catch (error) {
      throw asListError(error);
    }
  }

  has(path: string): boolean {
    return this.parts.has(path.toLowerCase());
  }

  async read(path: string, visitor: XmlVisitor): Promise<void> {
    const pieces = this.stream(path, visitor);
    while (!(await pieces.next()).done);
  }

  /**
   * Feeds a part to the visitor, and yields after each piece so that the caller can take the results so far, or stop.
   */
  async *stream(path: string, visitor: XmlVisitor): AsyncGenerator<void> {
    const entry = this.parts.get(path.toLowerCase());
    if (!entry) throw damagedWorkbookError(`${path} is missing`);
    // The stated size can be trusted, because yauzl fails a part that inflates to more than that.
    if (entry.uncompressedSize > MAX_UNPACKED_BYTES) throw new ListTooLargeError(TOO_LARGE_UNPACKED);
    const parser = new BoundedXmlParser(visitor);
    try {
      for await (const bytes of (await this.zip.openReadStreamPromise(entry)) as AsyncIterable<Buffer>) {
        this.unpackedBytes += bytes.length;
        if (this.unpackedBytes > MAX_UNPACKED_BYTES) throw new ListTooLargeError(TOO_LARGE_UNPACKED);
        parser.write(bytes);
        yield;
      }
      parser.end();
    } catch (error) {
      throw asListError(error);
    }
  }
}

/** A streaming XML parser that refuses a document that is nested too deeply or has too large a node. */
class BoundedXmlParser {
  private readonly parser = new SaxesParser();
  private decoder?: InstanceType<typeof TextDecoder>;
  private depth = 0;
  private bytesInNode = 0;

  constructor(visitor: XmlVisitor) {
    const localName = (name: string): string => name.slice(name.indexOf(':') + 1);
    this.parser.on('opentag', ({ name, attributes }) => {
      if (++this.depth > MAX_DEPTH) throw damagedWorkbookError('its XML is nested too deeply');
      this.bytesInNode = 0;
      visitor.open(localName(name), attributes);
    });
    this.parser.on('closetag', ({ name }) => {
      this.depth -= 1;
      visitor.close?.(localName(name));
    });
    this.parser.on('text', (text) => visitor.text?.(text));
    this.parser.on('cdata', (text) => visitor.text?.(text));
  }

  write(bytes: Buffer): void {
    this.decoder ??= new TextDecoder(bytes[0] === 0xff ? 'utf-16le' : 'utf-8', { fatal: true });
    this.bytesInNode += bytes.length;
    this.parser.write(this.decoder.decode(bytes, { stream: true }));
    if (this.bytesInNode > MAX_NODE_BYTES) throw damagedWorkbookError('a cell is longer than Excel allows');
  }

  end(): void {
    this.parser.close();
  }
}

function asListError(error: unknown): DomainError {
  return error instanceof DomainError
    ? error
    : damagedWorkbookError(error instanceof Error ? error.message : String(error));
}
