import { ApiProperty, OmitType, PickType } from '@nestjs/swagger';
import { EnumField, IdField, PageDto } from '#platform';
import { EVENT_STATUSES } from '../lifecycle/message-event.js';
import { MessageQueryDto } from '../message-query.dto.js';
import { MESSAGE_ID } from '../message.entity.js';
import { MessageDto } from '../messages.dto.js';

export class DeliveryReportQueryDto extends OmitType(MessageQueryDto, [
  'direction',
  'status',
  'possibleOptOut',
]) {
  @EnumField(EVENT_STATUSES, { optional: true })
  status?: (typeof EVENT_STATUSES)[number];

  @IdField(MESSAGE_ID, { optional: true })
  messageId?: string;
}

// prettier-ignore
export const REPORT_FIELDS = [
  'messageId', 'status', 'to', 'from', 'segments', 'error', 'errorCode', 'rcMessageId', 'tenantId', 'appId',
  'carrierId', 'batchId', 'reference', 'createdAt', 'sentAt', 'updatedAt',
] as const;

export class DeliveryReportDto extends PickType(MessageDto, REPORT_FIELDS) {}

export class DeliveryReportListDto extends PageDto {
  @ApiProperty({ type: [DeliveryReportDto] })
  reports!: DeliveryReportDto[];
}
