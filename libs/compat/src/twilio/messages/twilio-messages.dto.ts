import { ApiProperty } from '@nestjs/swagger';
import { TWILIO_EXAMPLES } from '#apps';
import { isRefunded, type Message, MESSAGE_ID } from '#messages';
import { ReplyField } from '#platform';
import { listFiles } from '../media/list-files.js';
import { TwilioPageDto } from '../twilio-paging.js';
import { ACCOUNTS_PATH } from '../twilio-routes.js';
import { API_VERSION, toSid } from '../twilio-sids.js';
import { EXAMPLE_DATE, toAmount, toCurrencyCode, toRfc2822 } from '../twilio-values.js';
import { messagePathOf, messageSidOf } from './message-sid.js';
import { twilioOriginOf } from './twilio-origin.js';
import { toTwilioErrorCode, toTwilioStatus, TWILIO_STATUSES, type TwilioStatus } from './twilio-statuses.js';

export const EXAMPLE_MESSAGE_SID = toSid('SM', MESSAGE_ID.example);
export const EXAMPLE_MESSAGE_PATH = `${ACCOUNTS_PATH}/${TWILIO_EXAMPLES.accountSid}/Messages/${EXAMPLE_MESSAGE_SID}`;
const DIRECTIONS = ['outbound-api', 'outbound-reply', 'inbound'] as const;

export class TwilioMessageDto {
  @ReplyField(EXAMPLE_MESSAGE_SID, "`SM` or `MM`, the digits of Postern's `messageId`, and zeros.")
  sid!: string;

  @ReplyField(TWILIO_EXAMPLES.accountSid)
  account_sid!: string;

  @ReplyField(`MG${'0'.repeat(32)}`, { nullable: true })
  messaging_service_sid!: string | null;

  @ReplyField('+15550001111')
  from!: string;

  @ReplyField('+15551234567')
  to!: string;

  @ReplyField('Your order has shipped.')
  body!: string;

  @ReplyField('queued', { enum: TWILIO_STATUSES })
  status!: TwilioStatus;

  @ReplyField('outbound-api', { enum: DIRECTIONS })
  direction!: (typeof DIRECTIONS)[number];

  @ReplyField('1')
  num_segments!: string;

  @ReplyField('0')
  num_media!: string;

  @ReplyField(30_003, { nullable: true })
  error_code!: number | null;

  @ReplyField('The carrier could not deliver the text', { nullable: true })
  error_message!: string | null;

  @ReplyField('-0.00790', {
    nullable: true,
    description: 'Null in the reply that creates it, and if unmetered.',
  })
  price!: string | null;

  @ReplyField('USD', { nullable: true })
  price_unit!: string | null;

  @ReplyField(EXAMPLE_DATE)
  date_created!: string;

  @ReplyField(EXAMPLE_DATE)
  date_updated!: string;

  @ReplyField(EXAMPLE_DATE, { nullable: true })
  date_sent!: string | null;

  @ReplyField(API_VERSION)
  api_version!: string;

  @ReplyField(`${EXAMPLE_MESSAGE_PATH}.json`)
  uri!: string;

  @ApiProperty({
    type: 'object',
    additionalProperties: { type: 'string' },
    example: { media: `${EXAMPLE_MESSAGE_PATH}/Media.json` },
  })
  subresource_uris!: Record<string, string>;
}

export class TwilioMessagePageDto extends TwilioPageDto {
  @ApiProperty({ type: [TwilioMessageDto] })
  messages!: TwilioMessageDto[];
}

// prettier-ignore
export type ShownMessage = Pick<
  Message,
  | 'id' | 'direction' | 'status' | 'from' | 'to' | 'body' | 'segments' | 'origin' | 'error' | 'errorCode' | 'cost'
  | 'media' | 'mediaUrls' | 'possiblySent' | 'sentAt' | 'createdAt' | 'updatedAt'
>;

/** `sid` stands first, because some clients look for it at the start of the XML. */
export function toTwilioMessage(
  message: ShownMessage,
  accountSid: string,
  currency: string,
): TwilioMessageDto {
  const path = messagePathOf(accountSid, message);
  const { serviceSid = null, isReply } = twilioOriginOf(message);
  const isInbound = message.direction === 'inbound';
  const sentAt = isInbound ? message.createdAt : message.sentAt;
  return {
    sid: messageSidOf(message),
    account_sid: accountSid,
    messaging_service_sid: serviceSid,
    from: message.from,
    to: message.to,
    body: message.body,
    status: toTwilioStatus(message),
    direction: isInbound ? 'inbound' : isReply ? 'outbound-reply' : 'outbound-api',
    num_segments: String(message.segments),
    num_media: String(listFiles(message).length),
    error_code: toTwilioErrorCode(message),
    error_message: message.error,
    price: message.cost === null ? null : toAmount(isRefunded(message) ? 0 : -message.cost, 5),
    price_unit: toCurrencyCode(currency),
    date_created: toRfc2822(message.createdAt),
    date_updated: toRfc2822(message.updatedAt),
    date_sent: sentAt && toRfc2822(sentAt),
    api_version: API_VERSION,
    uri: `${path}.json`,
    subresource_uris: { media: `${path}/Media.json` },
  };
}
