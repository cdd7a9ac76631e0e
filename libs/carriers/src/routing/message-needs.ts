/** Compares what a message needs with what a type of carrier can do. */
import { measureText } from '#smpp';
import type { CarrierCapabilities } from '../carrier-definition.js';

/** The fields of a message that not every carrier can send. */
export interface MessageContent {
  readonly body: string;
  readonly mediaUrls?: readonly string[] | null;
  readonly flash?: boolean | null;
}

/** The error that a message fails with if no carrier can meet its need. */
export interface UnmetNeed {
  readonly code: 'media_not_supported' | 'flash_not_supported' | 'too_long';
  readonly error: string;
}

export function isMms({ mediaUrls }: Pick<MessageContent, 'mediaUrls'>): boolean {
  return Array.isArray(mediaUrls) && mediaUrls.length > 0;
}

/** Returns why a carrier with these capabilities cannot send the message, if it cannot. */
export function findUnmetNeed(
  capabilities: CarrierCapabilities,
  content: MessageContent,
): UnmetNeed | undefined {
  if (isMms(content) && !capabilities.media)
    return {
      code: 'media_not_supported',
      error: 'No carrier for this sender and recipient can send media (mediaUrls)',
    };
  if (content.flash && !capabilities.flash)
    return {
      code: 'flash_not_supported',
      error: 'No carrier for this sender and recipient can send a flash text',
    };
  const limit = findBrokenLimit(capabilities, content);
  return limit
    ? { code: 'too_long', error: `The body is too long for its carrier, which takes ${limit}` }
    : undefined;
}

function findBrokenLimit(
  { maxBodyLength, maxUnicodeBodyLength, maxSegments }: CarrierCapabilities,
  content: MessageContent,
): string | undefined {
  const { body } = content;
  if (body.length > maxBodyLength) return `${maxBodyLength} characters`;
  // An MMS has no segments, and its text is always Unicode.
  if (isMms(content) || (maxUnicodeBodyLength ?? maxSegments) === undefined) return undefined;
  const { encoding, segments } = measureText(body);
  if (segments > (maxSegments ?? Infinity)) return `${maxSegments} segments`;
  const isTooLong = encoding === 'UCS-2' && body.length > (maxUnicodeBodyLength ?? Infinity);
  return isTooLong ? `${maxUnicodeBodyLength} characters in a text that needs UCS-2` : undefined;
}
