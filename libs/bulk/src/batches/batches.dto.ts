import { ApiProperty } from '@nestjs/swagger';
import { APP_ID, AppField } from '#apps';
import { BATCH_ID } from '#messages';
import { EXAMPLE_TIME, PageDto, ReplyField } from '#platform';
import { TENANT_ID, TenantPageQueryDto } from '#tenants';

const BATCH_STATUSES = ['scheduled', 'sending', 'completed', 'canceled'] as const;

export class BatchQueryDto extends TenantPageQueryDto {
  @AppField('Batches sent through this app.')
  appId?: string;
}

export class BatchCountsDto {
  @ReplyField(120, 'Scheduled, queued or sending.')
  waiting!: number;

  @ReplyField(30, 'With a carrier, and no receipt yet.')
  sent!: number;

  @ReplyField(845)
  delivered!: number;

  @ReplyField(5)
  failed!: number;

  @ReplyField(0)
  canceled!: number;
}

export class BatchFailureDto {
  @ReplyField('opted_out', { nullable: true })
  errorCode!: string | null;

  @ReplyField('The recipient has opted out', 'The error of one of these texts.')
  error!: string;

  @ReplyField(5)
  count!: number;
}

export class BatchDto {
  @ReplyField(BATCH_ID.example)
  batchId!: string;

  @ReplyField('sending', {
    enum: BATCH_STATUSES,
    description: '`completed` once no text waits, whether or not some failed.',
  })
  status!: (typeof BATCH_STATUSES)[number];

  @ReplyField(TENANT_ID.example)
  tenantId!: string;

  @ReplyField(APP_ID.example)
  appId!: string;

  @ReplyField('+15550001111')
  from!: string;

  @ReplyField('Hi {{name}}', { nullable: true, description: 'Null if each row brought its own text.' })
  body!: string | null;

  @ReplyField('spring-sale', { nullable: true })
  reference!: string | null;

  @ReplyField(1000, 'How many texts it holds. The counts add up to this.')
  accepted!: number;

  @ReplyField(3, 'How many rows were left out.')
  rejected!: number;

  @ApiProperty({ type: BatchCountsDto })
  counts!: BatchCountsDto;

  @ApiProperty({ type: [BatchFailureDto], description: 'Why texts failed, the commonest cause first.' })
  failures!: BatchFailureDto[];

  @ReplyField(1000)
  segments!: number;

  @ReplyField(7_900_000, {
    nullable: true,
    description: 'What was charged, before any refund, in millionths of the currency. Null if unmetered.',
  })
  cost!: number | null;

  @ReplyField(EXAMPLE_TIME, { nullable: true })
  sendAt!: Date | null;

  @ReplyField(EXAMPLE_TIME, { nullable: true })
  canceledAt!: Date | null;

  @ReplyField(EXAMPLE_TIME)
  createdAt!: Date;

  @ReplyField(EXAMPLE_TIME)
  updatedAt!: Date;
}

export class BatchListDto extends PageDto {
  @ApiProperty({ type: [BatchDto] })
  batches!: BatchDto[];
}
