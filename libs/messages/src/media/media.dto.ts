import { ReplyField } from '#platform';
import { type Message, MESSAGE_ID } from '../message.entity.js';
import type { MediaItem } from './media-item.js';

export class MediaDto {
  @ReplyField(
    `https://sms.example.com/v1/sms/messages/${MESSAGE_ID.example}/media/0`,
    'It needs a key with `sms:read`.',
  )
  url!: string;

  @ReplyField('image/jpeg')
  contentType!: string;

  @ReplyField(48_213, {
    nullable: true,
    description: 'In bytes. In an event, it is null for a file that is still being fetched.',
  })
  size!: number | null;
}

/** Lists those of a message's files that have one of the statuses. A file's URL names its place among all of them. */
export function toMediaDtos(
  { id, media }: Pick<Message, 'id' | 'media'>,
  statuses: readonly MediaItem['status'][],
  publicUrl: string,
): MediaDto[] {
  return (media ?? []).flatMap(({ status, contentType, size }, index) =>
    statuses.includes(status)
      ? { url: `${publicUrl}/v1/sms/messages/${id}/media/${index}`, contentType, size }
      : [],
  );
}
