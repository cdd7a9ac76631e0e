import { Injectable } from '@nestjs/common';
import type { Tx } from '#platform';
import type { ForgottenMessage, MessageCopyHolder, MessageKey } from '../forgetting/message-copies.js';
import { MediaFetchesRepository } from './media-fetches.repository.js';
import { MediaFilesRepository } from './media-files.repository.js';

/** Deletes the files of a message that is redacted or erased, and the addresses of those that are still to be fetched. */
@Injectable()
export class MediaEraser implements MessageCopyHolder {
  constructor(
    private readonly fetches: MediaFetchesRepository,
    private readonly files: MediaFilesRepository,
  ) {}

  async forget(tx: Tx, messages: readonly ForgottenMessage[]): Promise<void> {
    const ids = messages.flatMap(({ id, media }) => (media ? id : []));
    if (ids.length === 0) return;
    await this.fetches.forgetUrls(tx, ids);
    await this.files.deleteOfMessages(tx, ids);
  }

  findUndelivered(tx: Tx, messages: readonly MessageKey[]): Promise<string[]> {
    return this.fetches.findUnannounced(
      tx,
      messages.map(({ id }) => id),
    );
  }
}
