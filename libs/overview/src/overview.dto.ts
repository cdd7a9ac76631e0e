import { ApiProperty } from '@nestjs/swagger';
import { APP_ID } from '#apps';
import { CARRIER_ID, CARRIER_TYPES, type CarrierType, HEALTH_STATES } from '#carriers';
import { MESSAGE_ID } from '#messages';
import { EXAMPLE_TIME, ReplyField } from '#platform';
import { TENANT_ID } from '#tenants';

export class VolumeDto {
  @ReplyField(120, 'Texts that are sent, delivered or failed. Those that still wait are under `queue`.')
  outbound!: number;

  @ReplyField(114)
  delivered!: number;

  @ReplyField(2)
  failed!: number;

  @ReplyField(9)
  inbound!: number;

  @ReplyField(0.983, {
    nullable: true,
    description: 'Delivered, as a share of delivered and failed. Null while there are neither.',
  })
  deliveryRate!: number | null;
}

export class DayVolumeDto extends VolumeDto {
  @ReplyField('2026-03-01', 'When the texts were accepted or received, in UTC.')
  day!: string;
}

export class QueueDto {
  @ReplyField(12, 'Queued, being sent, or between attempts.')
  waiting!: number;

  @ReplyField(3, 'Waiting for their `sendAt`.')
  scheduled!: number;

  @ReplyField(false, 'True if there are more texts than were counted.')
  isCapped!: boolean;

  @ReplyField(4, { nullable: true, description: 'Null while nothing waits.' })
  oldestWaitingSeconds!: number | null;

  @ReplyField(MESSAGE_ID.example, { nullable: true })
  oldestMessageId!: string | null;
}

export class TopErrorDto {
  @ReplyField('opted_out', { nullable: true, description: 'Null where the carrier gave no code.' })
  errorCode!: string | null;

  @ReplyField(2)
  messages!: number;

  @ReplyField('The recipient has opted out', { nullable: true, description: 'The error of one such text.' })
  error!: string | null;

  @ReplyField(MESSAGE_ID.example, { nullable: true, description: 'That text.' })
  messageId!: string | null;
}

class CarrierStateDto {
  @ReplyField(CARRIER_ID.example)
  carrierId!: string;

  @ReplyField(TENANT_ID.example)
  tenantId!: string;

  @ReplyField('Main route')
  name!: string;

  @ReplyField('twilio', { enum: CARRIER_TYPES })
  type!: CarrierType;

  @ReplyField('resting', { enum: HEALTH_STATES })
  health!: (typeof HEALTH_STATES)[number];

  @ReplyField('The connection was refused', { nullable: true })
  lastError!: string | null;

  @ReplyField(EXAMPLE_TIME, { nullable: true })
  lastErrorAt!: Date | null;
}

export class CarrierSummaryDto {
  @ReplyField(2)
  total!: number;

  @ReplyField(1, 'Resting or probing.')
  failingCount!: number;

  @ApiProperty({ type: [CarrierStateDto], description: '20 at most, the failing ones first.' })
  worst!: CarrierStateDto[];

  @ReplyField(
    false,
    'Whether the tenant can send through a carrier of a tenant above it, by sharing or by a loan. Such a carrier is not counted or listed here.',
  )
  hasCarrierAbove!: boolean;
}

class FailingEndpointDto {
  @ReplyField('whe_5d1f0c7a9b3e2846')
  endpointId!: string;

  @ReplyField(APP_ID.example)
  appId!: string;

  @ReplyField(TENANT_ID.example)
  tenantId!: string;

  @ReplyField('https://example.com/hooks/sms')
  url!: string;

  @ReplyField(true, 'False once it is disabled.')
  isActive!: boolean;

  @ReplyField(EXAMPLE_TIME)
  failingSince!: Date;

  @ReplyField('The endpoint answered 500')
  lastError!: string;
}

class WebhookSummaryDto {
  @ReplyField(0, 'Deliveries that are being attempted, or should be. One that waits for a retry is not due.')
  due!: number;

  @ReplyField(0.2, '0 if none is due.')
  oldestDueSeconds!: number;

  @ReplyField(1)
  failingCount!: number;

  @ApiProperty({ type: [FailingEndpointDto], description: 'The 20 that have failed for longest.' })
  failing!: FailingEndpointDto[];
}

export class OverviewDto {
  @ApiProperty({ type: [DayVolumeDto], description: 'Every day of the period, oldest first.' })
  days!: DayVolumeDto[];

  @ApiProperty({ type: VolumeDto })
  totals!: VolumeDto;

  @ApiProperty({ type: [TopErrorDto], description: 'The five commonest in the period.' })
  topErrors!: TopErrorDto[];

  @ReplyField(true, 'Whether any text was ever delivered, in the period or before it.')
  hasDelivered!: boolean;

  @ApiProperty({ type: QueueDto })
  queue!: QueueDto;

  @ApiProperty({ type: CarrierSummaryDto, required: false, description: 'Left out without `carriers:read`.' })
  carriers?: CarrierSummaryDto;

  @ApiProperty({ type: WebhookSummaryDto, required: false, description: 'Left out without `webhooks:read`.' })
  webhooks?: WebhookSummaryDto;
}
