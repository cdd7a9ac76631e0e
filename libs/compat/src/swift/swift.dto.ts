import { ApiProperty } from '@nestjs/swagger';
import { KEY_ID } from '#api-keys';
import {
  EnumField,
  IdField,
  IgnoresUnknownFields,
  IntegerField,
  ObjectField,
  ReplyField,
  TextField,
} from '#platform';
import { USER_ID } from '#users';

const NAME_FIELD = { max: 64, example: 'Checkout service' };
const NOTES_EXAMPLE = 'Owned by the payments team';
const SHOWN_ONCE = { nullable: true, description: 'Null after creation.' };

class SwiftKeyFieldsDto {
  @TextField(NAME_FIELD)
  name!: string;

  @TextField({ min: 0, max: 2000, trim: false, optional: true, nullable: true, example: NOTES_EXAMPLE })
  notes?: string | null;
}

@IgnoresUnknownFields()
export class SwiftCreateKeyDto {
  @ObjectField(SwiftKeyFieldsDto, { example: { name: NAME_FIELD.example, notes: NOTES_EXAMPLE } })
  data!: SwiftKeyFieldsDto;

  @EnumField(['api_key'], { optional: true })
  type?: 'api_key';
}

export class SwiftPageQueryDto {
  @IntegerField({
    min: 1,
    max: 1_000_000_000,
    optional: true,
    description: '20 by default; more than 100 counts as 100.',
  })
  limit?: number;

  @IdField(KEY_ID, { optional: true, invalid: 'after must be the page_info.after of a page' })
  after?: string;

  @IdField(KEY_ID, { optional: true, invalid: 'before must be the page_info.before of a page' })
  before?: string;
}

export class SwiftTimesDto {
  @ReplyField('2026-03-01T09:30:00.000000Z')
  inserted_at!: string;

  @ReplyField('2026-03-01T09:30:00.000000Z')
  updated_at!: string;
}

class SwiftKeyDataDto extends SwiftTimesDto {
  @ReplyField(KEY_ID.example)
  id!: string;

  @ReplyField(NAME_FIELD.example)
  name!: string;

  @ReplyField(NOTES_EXAMPLE, { nullable: true })
  notes!: string | null;

  @ReplyField('apik_0b7e41c95a2d83f6e1c04d97b52a68f3', SHOWN_ONCE)
  token!: string | null;

  @ReplyField('7Q2M9XK4TB81ZRD', {
    nullable: true,
    description: 'Null for a key made elsewhere without SMPP.',
  })
  smpp_system_id!: string | null;

  @ReplyField('k3Vq8ZtA', SHOWN_ONCE)
  smpp_secret!: string | null;
}

export class SwiftKeyDto {
  @ApiProperty({ type: SwiftKeyDataDto })
  data!: SwiftKeyDataDto;

  @ReplyField('api_key', { enum: ['api_key'] })
  type!: 'api_key';
}

class SwiftPageInfoDto {
  @ReplyField(KEY_ID.example, { nullable: true, description: 'Leads to older keys. Null on the last page.' })
  after!: string | null;

  @ReplyField(KEY_ID.example, { nullable: true, description: 'Leads to newer keys. Null on the first page.' })
  before!: string | null;

  @ReplyField(20)
  limit!: number;

  @ReplyField(42)
  total!: number;
}

class SwiftKeyPageDto {
  @ApiProperty({ type: [SwiftKeyDto] })
  items!: SwiftKeyDto[];

  @ApiProperty({ type: SwiftPageInfoDto })
  page_info!: SwiftPageInfoDto;
}

export class SwiftKeyListDto {
  @ApiProperty({ type: SwiftKeyPageDto })
  data!: SwiftKeyPageDto;

  @ReplyField('list', { enum: ['list'] })
  type!: 'list';
}

class SwiftUserDataDto extends SwiftTimesDto {
  @ReplyField(USER_ID.example)
  id!: string;

  @ReplyField('ops@example.com')
  email!: string;

  @ReplyField('On-call engineer')
  name!: string;

  @ReplyField('On-call', 'The first word of `name`.')
  first_name!: string;

  @ReplyField('engineer', 'The rest of `name`.')
  last_name!: string;
}

export class SwiftUserDto {
  @ApiProperty({ type: SwiftUserDataDto })
  data!: SwiftUserDataDto;

  @ReplyField('user', { enum: ['user'] })
  type!: 'user';
}
