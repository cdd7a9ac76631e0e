import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { DomainError, NotFoundError } from '#platform';
import { MessagesService } from '../messages.service.js';
import { MediaFilesRepository } from './media-files.repository.js';

/** A file is read in slices, so that a download to a slow client holds little memory. */
const SLICE_BYTES = 256 * 1024;

export const STILL_FETCHING = 'The file is still being fetched from the carrier';

export interface ServedMedia {
  /** A name without an extension. The sender's own name for the file is never kept. */
  readonly name: string;
  readonly contentType: string;
  readonly size: number;
  /** Its bytes. The iteration throws if the file is deleted meanwhile. */
  readonly slices: AsyncIterable<Buffer>;
}

/** Reads the files of inbound messages, for whoever may read the message. */
@Injectable()
export class MessageMediaService {
  constructor(
    private readonly messages: MessagesService,
    private readonly files: MediaFilesRepository,
  ) {}

  /** `index` is the file's place in `Message.media`. */
  async read(caller: Principal, messageId: string, index: number): Promise<ServedMedia> {
    const item = (await this.messages.find(caller, messageId)).media?.[index];
    if (item?.status === 'pending')
      throw new DomainError(409, 'media_pending', STILL_FETCHING, { retryAfterSeconds: 5 });
    if (typeof item?.size !== 'number') throw new NotFoundError('Media');
    const { contentType, size } = item;
    return {
      name: `${messageId}-${index}`,
      contentType,
      size,
      slices: this.readSlices(messageId, index, size),
    };
  }

  private async *readSlices(messageId: string, index: number, size: number): AsyncGenerator<Buffer> {
    for (let start = 0; start < size; start += SLICE_BYTES) {
      const bytes = await this.files.findBytes(messageId, index, start, SLICE_BYTES);
      if (!bytes) throw new NotFoundError('Media');
      yield bytes;
    }
  }
}
