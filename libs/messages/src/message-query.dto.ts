import { OmitType } from '@nestjs/swagger';
import { AppField } from '#apps';
import { CARRIER_ID } from '#carriers';
import { AddressFilterField, BooleanField, EnumField, IdField, TextField, TimeField } from '#platform';
import { TenantPageQueryDto } from '#tenants';
import { BATCH_ID, DIRECTIONS, Message, MESSAGE_STATUSES, type MessageStatus } from './message.entity.js';

export class MessageQueryDto extends TenantPageQueryDto {
  @EnumField(DIRECTIONS, { optional: true })
  direction?: Message['direction'];

  @EnumField(MESSAGE_STATUSES, { optional: true })
  status?: MessageStatus;

  @AddressFilterField('The sender.')
  from?: string;

  @AddressFilterField('The recipient.')
  to?: string;

  @TimeField({ bound: 'start', optional: true, description: 'Inclusive: a time, or a day in UTC.' })
  startDate?: Date;

  @TimeField({ bound: 'end', optional: true, description: 'Inclusive: a time, or a day in UTC.' })
  endDate?: Date;

  @AppField('Texts sent through this app.')
  appId?: string;

  @IdField(CARRIER_ID, { optional: true })
  carrierId?: string;

  @IdField(BATCH_ID, { optional: true })
  batchId?: string;

  @TextField({ max: 256, trim: false, optional: true, example: 'order-1017', description: 'An exact match.' })
  reference?: string;

  @TextField({ max: 500, optional: true, example: 'expired' })
  errorCode?: string;

  @BooleanField({ optional: true, description: 'Inbound texts that may be asking to opt out.' })
  possibleOptOut?: boolean;
}

export class MessageFilterDto extends OmitType(MessageQueryDto, ['page', 'limit', 'cursor']) {}
