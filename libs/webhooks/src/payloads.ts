import { ApiProperty } from '@nestjs/swagger';
import { MediaDto, MESSAGE_ID, type MessageEvent, type MessageFacts, mmsFieldsOf } from '#messages';
import { EXAMPLE_TIME, ReplyField } from '#platform';

/** The payload of a test webhook. The payloads of real events are `InboundEvent` and `StatusEvent`. */
export class TestEvent {
  @ReplyField('test', { enum: ['test'] })
  type!: 'test';

  @ReplyField(EXAMPLE_TIME)
  timestamp!: Date;

  @ReplyField('smsgateway', { enum: ['smsgateway'] })
  source!: 'smsgateway';
}

export const testPayload = (): TestEvent => ({ type: 'test', timestamp: new Date(), source: 'smsgateway' });

/** Other products' formats have no test event, so their receivers are tested with this made-up inbound message. */
export const TEST_MESSAGE: MessageFacts = {
  id: 'msg_000000000000',
  direction: 'inbound',
  from: '+15555550100',
  to: '+15555550199',
  body: 'A test from Postern',
  media: null,
  segments: 1,
  reference: null,
  statusCallbackUrl: null,
  origin: null,
  carrierId: null,
  carrierRef: null,
  error: null,
  errorCode: null,
  sentAt: null,
  createdAt: new Date(0),
};

/** The payload that a trigger is sent for an inbound message, in place of `InboundEvent`. */
export class TriggerEvent {
  @ReplyField(MESSAGE_ID.example)
  messageId!: string;

  @ReplyField('+15551234567')
  from!: string;

  @ReplyField('+15550001111')
  to!: string;

  @ReplyField('Thanks!')
  text!: string;

  @ApiProperty({ type: [MediaDto], required: false, description: 'The files of an MMS.' })
  media?: readonly MediaDto[];

  @ReplyField(true, {
    optional: true,
    description: 'The message was redacted before this attempt, so its text is empty.',
  })
  redacted?: boolean;

  @ReplyField(EXAMPLE_TIME)
  receivedAt!: Date;
}

export function triggerPayload(event: MessageEvent): TriggerEvent {
  const { id, from, to, body = '', at } = event;
  return { messageId: id, from, to, text: body, receivedAt: at, ...mmsFieldsOf(event) };
}
