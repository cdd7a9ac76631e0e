import type { Message } from '#messages';

export interface ListedFile {
  /** Its place in the message's `media` or `mediaUrls`. */
  readonly index: number;
  /** It is null for a file of an outbound message, of which Postern keeps only the URL. */
  readonly contentType: string | null;
}

/** Returns the files that a Twilio client is told of. Those that Postern has given up fetching are left out. */
export function listFiles({
  media,
  mediaUrls,
}: Pick<Message, 'media'> & Partial<Pick<Message, 'mediaUrls'>>): ListedFile[] {
  if (!media) return (mediaUrls ?? []).map((_, index) => ({ index, contentType: null }));
  return media.flatMap(({ status, contentType }, index) =>
    status === 'failed' ? [] : { index, contentType },
  );
}
