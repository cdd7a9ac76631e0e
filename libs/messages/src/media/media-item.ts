/** The limits on the media of an inbound message. A file beyond them is not kept, and the text is. */
export const MAX_FILES = 10;
export const MAX_FILE_BYTES = 5 * 1024 * 1024;

export const UNKNOWN_MEDIA_TYPE = 'application/octet-stream';

/** What a message's row says of one of its files. Its fields are stored as JSON, so they cannot be renamed. */
export interface MediaItem {
  readonly status: 'pending' | 'stored' | 'failed';
  /** Until the file is stored, this is only what the carrier declared. */
  readonly contentType: string;
  /** In bytes. It is null unless the file is stored. */
  readonly size: number | null;
}
