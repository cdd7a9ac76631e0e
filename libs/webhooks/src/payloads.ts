import { MESSAGE_ID, type MessageEvent } from '#messages';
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

  @ReplyField(true, {
    optional: true,
    description: 'The message was redacted before this attempt, so its text is empty.',
  })
  redacted?: boolean;

  @ReplyField(EXAMPLE_TIME)
  receivedAt!: Date;
}

export function triggerPayload({ id, from, to, body = '', at }: MessageEvent): TriggerEvent {
  return { messageId: id, from, to, text: body, receivedAt: at };
}
