import { ApiProperty } from '@nestjs/swagger';
import { MESSAGE_ID } from '#messages';
import {
  AddressFilterField,
  EnumField,
  EXAMPLE_TIME,
  PageDto,
  PhoneField,
  ReplyField,
  TextField,
} from '#platform';
import { TENANT_ID, TenantChoiceDto, TenantPageQueryDto } from '#tenants';
import { OPT_OUT_ID, OPT_OUT_SOURCES, type OptOutSource } from './opt-out.entity.js';

export class CreateOptOutDto extends TenantChoiceDto {
  @PhoneField({ example: '+15557654321' })
  phoneNumber!: string;

  @TextField({ min: 0, max: 500, optional: true, nullable: true, example: 'Asked by email' })
  note?: string | null;
}

export class OptOutQueryDto extends TenantPageQueryDto {
  @AddressFilterField('Only this number.')
  phoneNumber?: string;

  @EnumField(OPT_OUT_SOURCES, { optional: true })
  source?: OptOutSource;
}

export class OptOutDto {
  @ReplyField(OPT_OUT_ID.example)
  optOutId!: string;

  @ReplyField(TENANT_ID.example)
  tenantId!: string;

  @ReplyField(
    '+15557654321',
    '`[erased]` once the person has been erased. The entry still holds, and a search by number finds it.',
  )
  phoneNumber!: string;

  @ReplyField(['+15550001111'], {
    nullable: true,
    description:
      'Null if it holds for every sender. Otherwise it holds only for these numbers of yours, which other tenants use too.',
  })
  senders!: string[] | null;

  @ReplyField('keyword', {
    enum: OPT_OUT_SOURCES,
    description: 'The recipient wrote a STOP word, a carrier refused a text, or someone added the number.',
  })
  source!: OptOutSource;

  @ReplyField(MESSAGE_ID.example, { nullable: true, description: 'The STOP, or the text that was refused.' })
  messageId!: string | null;

  @ReplyField('Asked by email', { nullable: true })
  note!: string | null;

  @ReplyField(EXAMPLE_TIME)
  createdAt!: Date;
}

export class OptOutListDto extends PageDto {
  @ApiProperty({ type: [OptOutDto] })
  optOuts!: OptOutDto[];
}
