import { ApiProperty } from '@nestjs/swagger';
import { TWILIO_EXAMPLES } from '#apps';
import { type Message, MESSAGE_ID } from '#messages';
import { ReplyField } from '#platform';
import { messagePathOf, messageSidOf, type NamedMessage } from '../messages/message-sid.js';
import { EXAMPLE_MESSAGE_PATH, EXAMPLE_MESSAGE_SID } from '../messages/twilio-messages.dto.js';
import { TwilioPageDto } from '../twilio-paging.js';
import { toSid } from '../twilio-sids.js';
import { EXAMPLE_DATE, toRfc2822 } from '../twilio-values.js';
import type { ListedFile } from './list-files.js';

/** A file's SID holds the digits of its message's id, and then its index. */
export function mediaSidOf(messageId: string, index: number): string {
  return toSid('ME', messageId + index.toString(16).padStart(2, '0'));
}

/** Returns the path of a file's bytes. With `.json`, it is that of its description. */
export function mediaPathOf(accountSid: string, message: NamedMessage, index: number): string {
  return `${messagePathOf(accountSid, message)}/Media/${mediaSidOf(message.id, index)}`;
}

export const EXAMPLE_MEDIA_SID = mediaSidOf(MESSAGE_ID.example, 0);

export class TwilioMediaDto {
  @ReplyField(EXAMPLE_MEDIA_SID)
  sid!: string;

  @ReplyField(TWILIO_EXAMPLES.accountSid)
  account_sid!: string;

  @ReplyField(EXAMPLE_MESSAGE_SID)
  parent_sid!: string;

  @ReplyField('image/jpeg', {
    nullable: true,
    description: 'Null for a file of an outbound message, of which Postern keeps only the URL.',
  })
  content_type!: string | null;

  @ReplyField(EXAMPLE_DATE, 'Both dates are that on which the message was created.')
  date_created!: string;

  @ReplyField(EXAMPLE_DATE)
  date_updated!: string;

  @ReplyField(
    `${EXAMPLE_MESSAGE_PATH}/Media/${EXAMPLE_MEDIA_SID}.json`,
    'Without `.json`, it gives the file.',
  )
  uri!: string;
}

export class TwilioMediaPageDto extends TwilioPageDto {
  @ApiProperty({ type: [TwilioMediaDto] })
  media_list!: TwilioMediaDto[];
}

export function toTwilioMedia(
  message: Message,
  { index, contentType }: ListedFile,
  accountSid: string,
): TwilioMediaDto {
  return {
    sid: mediaSidOf(message.id, index),
    account_sid: accountSid,
    parent_sid: messageSidOf(message),
    content_type: contentType,
    date_created: toRfc2822(message.createdAt),
    date_updated: toRfc2822(message.createdAt),
    uri: `${mediaPathOf(accountSid, message, index)}.json`,
  };
}
