import { ApiProperty, IntersectionType, PickType } from '@nestjs/swagger';
import { RejectionDto } from '#bulk';
import { CARRIER_TYPES, type CarrierType } from '#carriers';
import { BATCH_ID, MESSAGE_ID, MessageDto, SendDto } from '#messages';
import { EXAMPLE_TIME, IgnoresUnknownFields, ListField, ReplyField, TextField } from '#platform';

const COST_FIELD = { nullable: true, description: 'In whole units of the currency. Null if unmetered.' };

class LynReferenceDto {
  @TextField({ min: 0, max: 256, optional: true, nullable: true, description: 'Your own id for it.' })
  reference?: string | null;
}

@IgnoresUnknownFields()
export class LynSendDto extends IntersectionType(
  PickType(SendDto, ['to', 'from', 'body', 'tenantId', 'appId']),
  LynReferenceDto,
) {}

export class LynBulkDto extends IntersectionType(
  PickType(SendDto, ['from', 'body', 'tenantId', 'appId']),
  LynReferenceDto,
) {
  // The numbers are not validated here: a bad one is listed under `rejected`, and the others are still sent.
  @ListField({ expects: 'phone numbers', test: () => true }, { min: 1, max: 1000, example: ['+15551234567'] })
  to!: string[];
}

export class LynMessageDto extends PickType(MessageDto, [
  'to',
  'from',
  'body',
  'status',
  'segments',
  'reference',
  'error',
]) {
  @ReplyField(MESSAGE_ID.example)
  id!: string;

  @ReplyField('message', { enum: ['message'] })
  object!: 'message';

  @ReplyField(0.0079, COST_FIELD)
  cost!: number | null;

  @ReplyField('USD')
  currency!: string;

  @ReplyField('twilio', { enum: CARRIER_TYPES, nullable: true, description: 'Null until one is tried.' })
  provider!: CarrierType | null;

  @ReplyField(EXAMPLE_TIME)
  created_at!: Date;

  @ReplyField(EXAMPLE_TIME, { nullable: true })
  sent_at!: Date | null;
}

export class LynMessageListDto {
  @ReplyField('list', { enum: ['list'] })
  object!: 'list';

  @ApiProperty({ type: [LynMessageDto] })
  items!: LynMessageDto[];

  @ReplyField(42, { optional: true, description: 'Left out with a `cursor`.' })
  total?: number;

  @ReplyField('MTc3MjM1NzQwMDAwMA', { nullable: true, description: 'The `cursor` of the next page.' })
  next_cursor!: string | null;
}

export class LynBatchDto {
  @ReplyField(BATCH_ID.example, { nullable: true })
  id!: string | null;

  @ReplyField('batch', { enum: ['batch'] })
  object!: 'batch';

  @ReplyField(2)
  accepted!: number;

  @ApiProperty({ type: [RejectionDto] })
  rejected!: RejectionDto[];

  @ReplyField(0.0158, COST_FIELD)
  cost!: number | null;

  @ReplyField('USD')
  currency!: string;
}
