import { ApiProperty } from '@nestjs/swagger';
import { APP_ID } from '#apps';
import { EXAMPLE_TIME, ReplyField } from '#platform';
import { TENANT_ID } from '#tenants';
import { MediaDto } from '../media/media.dto.js';
import { MESSAGE_ID } from '../message.entity.js';
import { EVENT_STATUSES, type MessageEvent } from './message-event.js';

class MessageEventPayload {
  @ReplyField(MESSAGE_ID.example)
  messageId!: string;

  @ReplyField(TENANT_ID.example)
  tenantId!: string;

  @ReplyField(EXAMPLE_TIME)
  timestamp!: Date;

  @ReplyField('SM7d1f0c4b', { optional: true, description: "The carrier's id for the text." })
  rcMessageId?: string;
}

export class InboundEvent extends MessageEventPayload {
  @ReplyField('sms_inbound', { enum: ['sms_inbound'] })
  type!: 'sms_inbound';

  @ReplyField('+15551234567')
  from!: string;

  @ReplyField('+15550001111')
  to!: string;

  @ReplyField('Thanks!')
  body!: string;

  @ApiProperty({ type: [MediaDto], required: false, description: 'The files of an MMS.' })
  media?: readonly MediaDto[];

  @ReplyField(true, {
    optional: true,
    description: 'The message was redacted before this attempt, so its text is empty.',
  })
  redacted?: boolean;
}

export class StatusEvent extends MessageEventPayload {
  @ReplyField('sms_status', { enum: ['sms_status'] })
  type!: 'sms_status';

  @ReplyField(APP_ID.example)
  appId!: string;

  @ReplyField('delivered', { enum: EVENT_STATUSES })
  status!: (typeof EVENT_STATUSES)[number];

  @ReplyField('The number is not a mobile', { optional: true })
  error?: string;

  @ReplyField('order-1017', { optional: true, description: 'The `reference` that it was sent with, if any.' })
  reference?: string;
}

/** Returns the JSON that a webhook and a WebSocket frame both carry for an event. */
export function eventPayload(event: MessageEvent): InboundEvent | StatusEvent {
  const { id: messageId, tenantId, status, from, to, body = '', at: timestamp } = event;
  if (status !== 'received') return statusPayload({ ...event, status, reference: callersReferenceOf(event) });
  const rcMessageId = event.carrierRef ?? undefined;
  return {
    type: 'sms_inbound',
    messageId,
    from,
    to,
    body,
    rcMessageId,
    tenantId,
    timestamp,
    ...mmsFieldsOf(event),
  };
}

/** Only the event of an MMS has these fields. */
export function mmsFieldsOf({ media, redacted }: MessageEvent): Pick<InboundEvent, 'media' | 'redacted'> {
  return redacted ? { redacted } : { media };
}

/** The reference of a message that came over SMPP is Postern's own, and is kept out of its events. */
export function callersReferenceOf({
  reference,
  smppReceipts,
}: Pick<MessageEvent, 'reference' | 'smppReceipts'>): string | null {
  return smppReceipts === null ? reference : null;
}

/** The delivery log builds its payloads again from these fields, so it must be able to find any that is added. */
type StatusFields = Pick<
  MessageEvent,
  'id' | 'appId' | 'tenantId' | 'at' | 'carrierRef' | 'error' | 'reference'
> &
  Pick<StatusEvent, 'status'>;

export function statusPayload({
  id,
  appId,
  tenantId,
  status,
  at,
  carrierRef,
  error,
  reference,
}: StatusFields): StatusEvent {
  return {
    type: 'sms_status',
    messageId: id,
    appId: appId ?? '',
    tenantId,
    status,
    timestamp: at,
    rcMessageId: carrierRef ?? undefined,
    error: error ?? undefined,
    reference: reference ?? undefined,
  };
}
