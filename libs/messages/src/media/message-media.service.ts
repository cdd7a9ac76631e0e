import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { DomainError, NotFoundError } from '#platform';
import { MessagesService } from '../messages.service.js';
import { MediaFilesRepository } from './media-files.repository.js';

export const STILL_FETCHING = 'The file is still being fetched from the carrier';

export interface ServedMedia {
  /** A name without an extension. The sender's own name for the file is never kept. */
  readonly name: string;
  readonly contentType: string;
  readonly bytes: Buffer;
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
    const bytes = item && (await this.files.findBytes(messageId, index));
    if (!item || !bytes) throw new NotFoundError('Media');
    return { name: `${messageId}-${index}`, contentType: item.contentType, bytes };
  }
}
