/** Validates the fields of a submit_sm, as a DTO does for an HTTP request, and reads them into those of a message. */
import { MAX_BODY_LENGTH, type MessageDraft } from '#messages';
import { InvalidInputError, isStorable } from '#platform';
import {
  CommandStatus,
  type DefaultAlphabet,
  isFlash,
  isText,
  joinParts,
  type MessagePart,
  type ParsedPart,
  parseTime,
  PduError,
  readPart,
  type ShortMessage,
} from '#smpp';

/** This is twice the number of parts that the longest body takes in UCS-2. */
const MAX_PARTS = 48;

export type Envelope = Pick<MessageDraft, 'from' | 'to' | 'sendAt' | 'expiresAt'>;
export type Content = Pick<MessageDraft, 'body' | 'flash'>;

export function readTimes(message: ShortMessage): Pick<Envelope, 'sendAt' | 'expiresAt'> {
  return {
    sendAt: readTime(message.scheduleDeliveryTime, 'sendAt'),
    expiresAt: readTime(message.validityPeriod, 'expiresAt'),
  };
}

/** Reads a submit_sm's part. A message that could never be accepted is refused at its first part, not at its last. */
export function readTextPart(message: ShortMessage): Omit<ParsedPart, 'damage'> {
  const part = readPart(message);
  if (!isText(part.dataCoding)) throw new PduError(CommandStatus.ESME_RINVDCS, 'Only text can be sent');
  if (part.bytes.length > 2 * MAX_BODY_LENGTH || (part.position?.total ?? 1) > MAX_PARTS)
    throw wrongLengthError();
  return part;
}

export function readContent(parts: readonly MessagePart[], alphabet: DefaultAlphabet): Content {
  const body = joinParts(parts, alphabet);
  if (body.length === 0 || body.length > MAX_BODY_LENGTH) throw wrongLengthError();
  if (!isStorable(body))
    throw new PduError(CommandStatus.ESME_RINVDCS, 'The text has a NUL or half a character');
  return { body, flash: parts.some(({ dataCoding }) => isFlash(dataCoding)) || undefined };
}

function readTime(time: string | undefined, field: string): Date | undefined {
  if (!time) return undefined;
  const date = parseTime(time, new Date());
  if (!date) throw new InvalidInputError(`${field} must be an SMPP time`, field);
  return date;
}

function wrongLengthError(): InvalidInputError {
  return new InvalidInputError(`The text must be 1-${MAX_BODY_LENGTH} characters`, 'body');
}
