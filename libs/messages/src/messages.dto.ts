import { ApiProperty } from '@nestjs/swagger';
import { APP_ID, maskUrlPassword } from '#apps';
import { CARRIER_ID } from '#carriers';
import { EXAMPLE_TIME, PageDto, ReplyField } from '#platform';
import { measureText } from '#smpp';
import { TENANT_ID } from '#tenants';
import type { MediaItem } from './media/media-item.js';
import { MediaDto, toMediaDtos } from './media/media.dto.js';
import {
  BATCH_ID,
  DIRECTIONS,
  isRefunded,
  type Message,
  MESSAGE_ID,
  MESSAGE_STATUSES,
  type MessageStatus,
} from './message.entity.js';
import { EXAMPLE_CALLBACK_URL } from './send.dto.js';

export class CanceledDto {
  @ReplyField(MESSAGE_ID.example)
  messageId!: string;

  @ReplyField('canceled', { enum: ['canceled'] })
  status!: 'canceled';
}

export class MessageDto {
  @ReplyField(MESSAGE_ID.example)
  messageId!: string;

  @ReplyField('delivered', { enum: MESSAGE_STATUSES })
  status!: MessageStatus;

  @ReplyField('outbound', { enum: DIRECTIONS })
  direction!: Message['direction'];

  @ReplyField('+15551234567')
  to!: string;

  @ReplyField('+15550001111')
  from!: string;

  @ReplyField('Your order has shipped.')
  body!: string;

  @ApiProperty({ type: [MediaDto], description: 'The files of an inbound MMS that have been fetched.' })
  media!: MediaDto[];

  @ReplyField(0, 'How many more are still being fetched.')
  pendingMedia!: number;

  @ReplyField(0, 'How many could not be kept. The timeline says why.')
  failedMedia!: number;

  @ReplyField(
    ['https://shop.example.com/parcel.jpg'],
    'The files of an outbound MMS. A password is shown as `***`.',
  )
  mediaUrls!: string[];

  @ReplyField(false)
  flash!: boolean;

  @ApiProperty({ type: 'object', additionalProperties: { type: 'string' }, example: {} })
  carrierOptions!: Record<string, string>;

  @ReplyField(
    false,
    'The text has been blanked: `body` and the media are gone, and `encoding` no longer describes it.',
  )
  redacted!: boolean;

  @ReplyField(1, 'An MMS counts as one.')
  segments!: number;

  @ReplyField('GSM-7', { enum: ['GSM-7', 'UCS-2'] })
  encoding!: 'GSM-7' | 'UCS-2';

  @ReplyField('SM7d1f0c4b', {
    nullable: true,
    description: "The carrier's id for it, whichever the carrier.",
  })
  rcMessageId!: string | null;

  @ReplyField('The number is not a mobile', { nullable: true })
  error!: string | null;

  @ReplyField('21614', {
    nullable: true,
    description: "The carrier's code, or Postern's own, such as `no_carrier`.",
  })
  errorCode!: string | null;

  @ReplyField(
    false,
    'An inbound text that may be asking to opt out. The list was not changed: a person should read it.',
  )
  possibleOptOut!: boolean;

  @ReplyField(TENANT_ID.example)
  tenantId!: string;

  @ReplyField(APP_ID.example, { nullable: true })
  appId!: string | null;

  @ReplyField(CARRIER_ID.example, { nullable: true })
  carrierId!: string | null;

  @ReplyField(BATCH_ID.example, { nullable: true })
  batchId!: string | null;

  @ReplyField('agent-42', { nullable: true })
  userId!: string | null;

  @ReplyField('order-1017', { nullable: true })
  reference!: string | null;

  @ReplyField(EXAMPLE_CALLBACK_URL, { nullable: true, description: 'A password in it is shown as `***`.' })
  statusCallbackUrl!: string | null;

  @ReplyField(7900, {
    nullable: true,
    description: 'In millionths of the currency. Null if the tenant is unmetered; 0 once refunded.',
  })
  cost!: number | null;

  @ReplyField(EXAMPLE_TIME, { nullable: true })
  sendAt!: Date | null;

  @ReplyField(EXAMPLE_TIME, { nullable: true })
  expiresAt!: Date | null;

  @ReplyField(EXAMPLE_TIME, { nullable: true })
  sentAt!: Date | null;

  @ReplyField(EXAMPLE_TIME)
  createdAt!: Date;

  @ReplyField(EXAMPLE_TIME)
  updatedAt!: Date;
}

export class MessageListDto extends PageDto {
  @ApiProperty({ type: [MessageDto] })
  messages!: MessageDto[];
}

/** A field that is added to `MessageDto` and not here fails to compile. */
export function toMessageDto(message: Message, publicUrl: string): MessageDto {
  const countMedia = (status: MediaItem['status']): number =>
    message.media?.filter((item) => item.status === status).length ?? 0;
  return {
    messageId: message.id,
    status: message.status,
    direction: message.direction,
    to: message.to,
    from: message.from,
    body: message.body,
    media: toMediaDtos(message, ['stored'], publicUrl),
    pendingMedia: countMedia('pending'),
    failedMedia: countMedia('failed'),
    mediaUrls: message.mediaUrls?.map((url) => maskUrlPassword(url)) ?? [],
    flash: message.flash ?? false,
    carrierOptions: message.carrierOptions ?? {},
    redacted: message.redacted,
    segments: message.segments,
    encoding: measureText(message.body).encoding,
    rcMessageId: message.carrierRef,
    error: message.error,
    errorCode: message.errorCode,
    possibleOptOut: message.possibleOptOut,
    tenantId: message.tenantId,
    appId: message.appId,
    carrierId: message.carrierId,
    batchId: message.batchId,
    userId: message.userId,
    reference: message.reference,
    statusCallbackUrl: message.statusCallbackUrl && maskUrlPassword(message.statusCallbackUrl),
    cost: message.cost !== null && isRefunded(message) ? 0 : message.cost,
    sendAt: message.sendAt,
    expiresAt: message.expiresAt,
    sentAt: message.sentAt,
    createdAt: message.createdAt,
    updatedAt: message.updatedAt,
  };
}
