/** What is left of a message after it has been redacted or erased, or after a number that it mentions has been erased. */
import { ERASED, type ErasureSubject } from '#erasures';
import { replaceNumber } from '#phone';
import type { StoredTimelineEntry } from '../timeline.js';
import type { MessageContent } from './message-contents.repository.js';
import { withoutQuotes } from './without-quotes.js';

type Scrub = (text: string) => string;

export interface BlankedMessage {
  readonly before: MessageContent;
  readonly after: MessageContent;
  readonly scrub: Scrub;
}

/** Returns the address of the person, as opposed to our own number. */
export function handsetAddressOf({
  direction,
  from,
  to,
}: Pick<MessageContent, 'direction' | 'from' | 'to'>): string {
  return direction === 'inbound' ? from : to;
}

export function redacted(message: MessageContent): BlankedMessage {
  const scrub: Scrub = (text) => withoutContent(text, message);
  return { before: message, after: blank(message, scrub), scrub };
}

export function erased(message: MessageContent, subject: ErasureSubject): BlankedMessage {
  const withoutNumber: Scrub = (text) => replaceNumber(text, handsetAddressOf(message), ERASED);
  // The number goes first, because cutting out a quotation could leave only a part of it to be recognised.
  const scrub: Scrub = (text) => withoutContent(subject.scrub(withoutNumber(text)), message);
  const after = {
    ...blank(message, scrub),
    from: subject.scrubAddress(message.from),
    to: subject.scrubAddress(message.to),
    userId: null,
    carrierOptions: null,
    // A caller may have put the number into the URL, and a surface may have kept it as the caller wrote it.
    statusCallbackUrl: null,
    origin: null,
    // The reference of a message that came over SMPP is Postern's own, and finds the receipts that its parts are owed.
    reference: message.smppReceipts === null ? null : message.reference,
    carrierRef:
      message.carrierRef && withoutNumber(message.carrierRef) === message.carrierRef
        ? message.carrierRef
        : null,
    possibleOptOut: false,
  };
  return { before: message, after, scrub };
}

/** Another person's message keeps everything but the erased number. */
export function withoutMentions(message: MessageContent, subject: ErasureSubject): MessageContent {
  const { body, mediaUrls, carrierOptions, userId, reference, statusCallbackUrl, origin, error, timeline } =
    message;
  return {
    ...message,
    ...subject.scrubJson({ body, mediaUrls, carrierOptions, userId, reference, origin, error, timeline }),
    // Half a URL would lead elsewhere, so one that mentions the number goes as a whole.
    statusCallbackUrl:
      statusCallbackUrl && subject.scrub(statusCallbackUrl) === statusCallbackUrl ? statusCallbackUrl : null,
    from: subject.scrubAddress(message.from),
    to: subject.scrubAddress(message.to),
  };
}

/** A carrier's error may quote the body, or the URL of a file that it could not fetch. */
function withoutContent(text: string, { body, mediaUrls }: MessageContent): string {
  return [...(mediaUrls ?? []), body].reduce((rest, content) => withoutQuotes(rest, content), text);
}

function blank(message: MessageContent, scrub: Scrub): MessageContent {
  // Only these entries hold a carrier's free text. The others have Postern's own words, and codes.
  const scrubEntry = (entry: StoredTimelineEntry): StoredTimelineEntry =>
    entry.detail && (entry.type === 'attempt' || entry.type === 'failed')
      ? { ...entry, detail: scrub(entry.detail) }
      : entry;
  return {
    ...message,
    body: '',
    // An empty list still tells that it was an MMS, on which its SID in Twilio's API depends.
    media: message.media && [],
    mediaUrls: null,
    redacted: true,
    error: message.error && scrub(message.error),
    timeline: message.timeline.map(scrubEntry),
  };
}
