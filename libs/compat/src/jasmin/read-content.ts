import { isUtf8 } from 'node:buffer';
import { InvalidInputError } from '#platform';
import { decoderFor, withoutMessageClass } from '#smpp';
import { decodeCharset } from '../plain-http/decode-charset.js';
import type { RequestParameters } from '../plain-http/request-parameters.js';
import { invalidValue, unsupportedArgument } from './jasmin-errors.js';

const HEX = /^(?:[\da-f]{2})*$/i;
const UCS2 = 8;
/** The default alphabet and ASCII. A `content` in either is UTF-8, whatever it is turned into on the network. */
const UTF8_CODINGS = [0, 1];
/** Nearly every text in UTF-16 has one of these bytes, and no text in UTF-8 does. */
const isControlByte = (byte: number): boolean =>
  byte < 0x20 && byte !== 0x09 && byte !== 0x0a && byte !== 0x0d;

/** What the way in which a request came says about the charset of its text. */
export interface ContentHints {
  /** A string in JSON is already text, whatever `coding` says. */
  readonly isJson: boolean;
  readonly userAgent: string | undefined;
}

/**
 * Reads the text of `content` or `hex-content`, or returns undefined if there is neither. `coding` is SMPP's
 * data_coding, and here only tells how the text was written: Postern chooses between GSM and UCS-2 from the text itself.
 */
export function readContent(parameters: RequestParameters, hints: ContentHints): string | undefined {
  const hex = parameters.text('hex-content');
  const isPlain = parameters.has('content');
  if (isPlain && hex !== undefined)
    throw new InvalidInputError('content and hex-content cannot be used both in same request.');
  const coding = Number(parameters.text('coding') ?? 0);
  const alphabet = withoutMessageClass(coding);
  const decode = decoderFor(coding, 'gsm');
  if (!decode) throw unsupportedArgument('coding', 'only text can be sent');
  if (!isPlain && hex === undefined) return undefined;
  if (hex !== undefined && !HEX.test(hex)) throw invalidValue(parameters, 'hex-content');

  const bytes = hex === undefined ? parameters.bytes('content') : Buffer.from(hex, 'hex');
  let text: string | undefined;
  if (isPlain && (hints.isJson || UTF8_CODINGS.includes(alphabet))) text = decodeCharset(bytes, 'UTF-8');
  else if (alphabet === UCS2)
    text = decodeCharset(bytes, isCouriersUtf8(bytes, hints) ? 'UTF-8' : 'UTF-16BE');
  else text = withoutReplacements(decode(bytes));
  if (text !== undefined) return text;
  throw new InvalidInputError(
    `Argument [${isPlain ? 'content' : 'hex-content'}] is not text in coding ${coding}.`,
  );
}

/**
 * RapidPro's sender, Courier, labels UTF-8 as coding 8. The bytes alone cannot show that, because a short Chinese or
 * Korean text in UTF-16 can be valid UTF-8 as well.
 */
function isCouriersUtf8(bytes: Buffer, { userAgent }: ContentHints): boolean {
  return userAgent?.startsWith('Courier/') === true && isUtf8(bytes) && !bytes.some(isControlByte);
}

function withoutReplacements(text: string): string | undefined {
  return text.includes('\ufffd') ? undefined : text;
}
