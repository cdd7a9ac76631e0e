import { ApiProperty, getSchemaPath } from '@nestjs/swagger';
import { AppField } from '#apps';
import { InboundEvent, MESSAGE_ID, StatusEvent } from '#messages';
import { EnumField, EXAMPLE_TIME, IdField, PageDto, ReplyField, TimeField } from '#platform';
import { TenantPageQueryDto } from '#tenants';
import { ENDPOINT_ID } from '../endpoints/webhook-endpoint.entity.js';
import { TestEvent, TriggerEvent } from '../payloads.js';
import {
  DELIVERY_EVENTS,
  DELIVERY_ID,
  DELIVERY_STATUSES,
  type DeliveryStatus,
  type WebhookDelivery,
} from './webhook-delivery.entity.js';

export class DeliveryQueryDto extends TenantPageQueryDto {
  @AppField('All the apps in your reach by default.')
  appId?: string;

  @IdField(ENDPOINT_ID, { optional: true })
  endpointId?: string;

  @IdField(MESSAGE_ID, { optional: true })
  messageId?: string;

  @EnumField(DELIVERY_STATUSES, { optional: true })
  status?: DeliveryStatus;

  @EnumField(DELIVERY_EVENTS, { optional: true })
  event?: WebhookDelivery['event'];

  @TimeField({ bound: 'start', optional: true, description: 'Inclusive: a time, or a day in UTC.' })
  startDate?: Date;

  @TimeField({ bound: 'end', optional: true, description: 'Inclusive: a time, or a day in UTC.' })
  endDate?: Date;
}

export class RecoverDto {
  @TimeField({ bound: 'start', example: '2026-03-01T09:00:00Z', description: 'A time, or a day in UTC.' })
  since!: Date;
}

export class RecoveredDto {
  @ReplyField(12, 'How many deliveries are on their way again.')
  recovered!: number;
}

export class DeliveryDto {
  @ReplyField(DELIVERY_ID.example, 'Sent as `webhook-id`.')
  deliveryId!: string;

  @ReplyField(ENDPOINT_ID.example)
  endpointId!: string;

  @ReplyField(MESSAGE_ID.example, { nullable: true })
  messageId!: string | null;

  @ReplyField('sms_inbound', { enum: DELIVERY_EVENTS })
  event!: WebhookDelivery['event'];

  @ReplyField('pending', { enum: DELIVERY_STATUSES, description: 'One that will be retried is `pending`.' })
  status!: DeliveryStatus;

  @ReplyField(1, 'How many have been made.')
  attempts!: number;

  @ReplyField(503, { nullable: true, description: 'Of the last attempt. Null if no reply came.' })
  responseStatus!: number | null;

  @ReplyField('Service Unavailable', {
    nullable: true,
    description: 'Why the last attempt failed, or why none was made.',
  })
  error!: string | null;

  @ReplyField(EXAMPLE_TIME, { nullable: true })
  lastAttemptAt!: Date | null;

  @ReplyField(EXAMPLE_TIME, { nullable: true })
  nextAttemptAt!: Date | null;

  @ReplyField(EXAMPLE_TIME)
  createdAt!: Date;
}

export class DeliveryListDto extends PageDto {
  @ApiProperty({ type: [DeliveryDto] })
  deliveries!: DeliveryDto[];
}

export class DeliveryAttemptDto {
  @ReplyField(EXAMPLE_TIME)
  at!: Date;

  @ReplyField(84)
  durationMs!: number;

  @ReplyField(503, { nullable: true, description: 'Null if no reply came.' })
  responseStatus!: number | null;

  @ReplyField(
    'Down for maintenance',
    'The first 500 characters. It is empty if it held a reply for the handset.',
  )
  responseBody!: string;

  @ReplyField('Service Unavailable', { nullable: true, description: 'Null on success.' })
  error!: string | null;

  @ReplyField('The balance is too low', {
    optional: true,
    description: 'Why a reply in the answer was not sent to the handset.',
  })
  replyError?: string;
}

export class DeliveryDetailDto extends DeliveryDto {
  @ReplyField('https://orders.example.com/events', {
    nullable: true,
    description: 'Where an attempt would go now. A password in it is shown as `***`.',
  })
  url!: string | null;

  @ApiProperty({
    description: "The event. In the format `postern`, it is the request's body.",
    oneOf: [InboundEvent, StatusEvent, TriggerEvent, TestEvent].map((type) => ({
      $ref: getSchemaPath(type),
    })),
  })
  payload!: object;

  @ApiProperty({ type: [DeliveryAttemptDto], description: 'The last 100 attempts, oldest first.' })
  attemptLog!: DeliveryAttemptDto[];
}
