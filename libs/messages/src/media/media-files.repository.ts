import { Injectable } from '@nestjs/common';
import { DatabaseService, deleteInBatches, type Tx } from '#platform';
import type { MessageEvent } from '../lifecycle/message-event.js';
import { EVENT_COLUMNS } from '../message-columns.js';
import type { Message } from '../message.entity.js';
import type { StoredTimelineEntry } from '../timeline.js';
import type { MediaFetch } from './media-fetch.entity.js';
import type { MediaItem } from './media-item.js';

const OF_MESSAGE = 'id = $1 AND created_at = $2';

const FIND_ITEMS = `SELECT media FROM messages WHERE ${OF_MESSAGE}`;

const LOCK_MESSAGE = `
  SELECT ${EVENT_COLUMNS.selectList}, body, media, redacted, created_at AS at, false AS "wasSent"
  FROM messages WHERE ${OF_MESSAGE} FOR NO KEY UPDATE`;

/** `updated_at` stays as it is, because `redactAfterSeconds` counts from it. */
const SAVE_ITEMS = `UPDATE messages SET media = $3, timeline = timeline || $4::jsonb WHERE ${OF_MESSAGE}`;

const INSERT_FILE =
  'INSERT INTO media_files (message_id, message_created_at, position, bytes) VALUES ($1, $2, $3, $4)';

const FIND_BYTES =
  'SELECT substring(bytes FROM $3::int + 1 FOR $4::int) AS bytes FROM media_files WHERE message_id = $1 AND position = $2';

type MessageOfFetch = Pick<MediaFetch, 'messageId' | 'messageCreatedAt'>;

/** An inbound message as it stands now, in the form of its event. */
export type LockedMms = Omit<MessageEvent, 'media'> & Pick<Message, 'media'>;

/** Stores the files of inbound messages, and what each message's row says of them. It checks no caller's reach. */
@Injectable()
export class MediaFilesRepository {
  constructor(private readonly database: DatabaseService) {}

  /** The list is empty if the message has been redacted or deleted. */
  async findItems({ messageId, messageCreatedAt }: MessageOfFetch): Promise<MediaItem[]> {
    const [row] = await this.database.query<Pick<Message, 'media'>>(FIND_ITEMS, [
      messageId,
      messageCreatedAt,
    ]);
    return row?.media ?? [];
  }

  async lockMessage(tx: Tx, { messageId, messageCreatedAt }: MessageOfFetch): Promise<LockedMms | undefined> {
    return (await this.database.query<LockedMms>(LOCK_MESSAGE, [messageId, messageCreatedAt], tx))[0];
  }

  async saveItems(
    tx: Tx,
    { messageId, messageCreatedAt }: MessageOfFetch,
    items: readonly MediaItem[],
    timelineEntries: readonly StoredTimelineEntry[],
  ): Promise<void> {
    const json = [items, timelineEntries].map((list) => JSON.stringify(list));
    await this.database.query(SAVE_ITEMS, [messageId, messageCreatedAt, ...json], tx);
  }

  async insert(
    tx: Tx,
    { messageId, messageCreatedAt }: MessageOfFetch,
    position: number,
    bytes: Buffer,
  ): Promise<void> {
    await this.database.query(INSERT_FILE, [messageId, messageCreatedAt, position, bytes], tx);
  }

  /** Returns `length` bytes of a file from `start`, or fewer at its end. */
  async findBytes(
    messageId: string,
    position: number,
    start: number,
    length: number,
  ): Promise<Buffer | undefined> {
    const [row] = await this.database.query<{ bytes: Buffer }>(FIND_BYTES, [
      messageId,
      position,
      start,
      length,
    ]);
    return row?.bytes;
  }

  async deleteOfMessages(tx: Tx, messageIds: readonly string[]): Promise<void> {
    await this.database.query('DELETE FROM media_files WHERE message_id = ANY ($1)', [messageIds], tx);
  }

  deleteBefore(cutoff: Date, stop: AbortSignal): Promise<void> {
    return deleteInBatches(
      this.database,
      { table: 'media_files', where: 'message_created_at < $1', values: [cutoff] },
      stop,
    );
  }
}
