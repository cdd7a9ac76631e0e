import { ApiProperty, IntersectionType } from '@nestjs/swagger';
import { MakerDto, type Scope, SCOPES } from '#access';
import { APP_ID, AppChoiceDto, AppField, TWILIO_EXAMPLES } from '#apps';
import {
  BooleanField,
  EnumField,
  EXAMPLE_TIME,
  IgnoresUnknownFields,
  IntegerField,
  isAddressRange,
  itemsAmong,
  ListField,
  OkDto,
  PageDto,
  ReplyField,
  TextField,
  TimeField,
} from '#platform';
import { DEFAULT_ALPHABETS, type DefaultAlphabet } from '#smpp';
import { TENANT_ID, TenantPageQueryDto } from '#tenants';
import { type MadeDto, MadeField } from '#users';
import { KEY_ID } from './api-key.entity.js';

const NAME = { max: 128, example: 'Checkout service' };
const LIMIT = { min: 1, max: 2_000_000_000, optional: true, nullable: true };

class KeySettingsDto {
  @TextField({
    min: 0,
    max: 2000,
    trim: false,
    optional: true,
    nullable: true,
    example: 'Owned by the payments team',
  })
  notes?: string | null;

  @ListField(itemsAmong(SCOPES), { min: 1, max: 100, optional: true, example: ['sms:send', 'sms:read'] })
  scopes?: Scope[];

  @ListField(
    { expects: 'IPv4 or IPv6 addresses or CIDRs', test: isAddressRange },
    { max: 100, optional: true, example: ['203.0.113.0/24'], description: 'Empty allows any address.' },
  )
  allowedIps?: string[];

  @TimeField({ optional: true, nullable: true })
  expiresAt?: Date | null;

  @IntegerField({
    ...LIMIT,
    example: 100,
    description: 'Requests a minute. Null is 100, or 500 for an admin app.',
  })
  rateLimit?: number | null;

  @IntegerField({ ...LIMIT, example: 1000, description: 'Messages a day, in UTC.' })
  dailyCap?: number | null;

  @IntegerField({ ...LIMIT, example: 20_000, description: 'Messages a calendar month, in UTC.' })
  monthlyCap?: number | null;

  @EnumField(DEFAULT_ALPHABETS, {
    optional: true,
    description:
      'What its SMPP client means by data_coding 0, from its next bind on. Choose `latin1` for ASCII.',
  })
  smppAlphabet?: DefaultAlphabet;
}

export class CreateKeyDto extends IntersectionType(KeySettingsDto, AppChoiceDto) {
  @TextField(NAME)
  name!: string;

  @BooleanField({ optional: true, example: false, description: 'Also make SMPP credentials.' })
  smpp?: boolean;

  @BooleanField({
    optional: true,
    example: false,
    description: "Also make an account SID and an auth token, for Twilio's SDKs.",
  })
  twilio?: boolean;
}

/**
 * The body of the alias `POST /v1/api-keys/create`, whose existing clients may send fields that Postern does not have.
 */
@IgnoresUnknownFields()
export class LenientCreateKeyDto extends CreateKeyDto {}

export class UpdateKeyDto extends KeySettingsDto {
  @TextField({ ...NAME, optional: true })
  name?: string;

  @BooleanField({ optional: true, description: 'False disables the key until it is set to true again.' })
  isActive?: boolean;
}

export class RotateKeyDto {
  @IntegerField({
    min: 0,
    max: 2_592_000,
    optional: true,
    example: 3600,
    description: 'How long the old secrets live.',
  })
  graceSeconds?: number;
}

export class KeyQueryDto extends TenantPageQueryDto {
  @AppField('All the apps in your reach by default.')
  appId?: string;

  @BooleanField({ optional: true, example: false })
  includeRevoked?: boolean;
}

export class KeyDto {
  @ReplyField(KEY_ID.example)
  keyId!: string;

  @ReplyField(APP_ID.example)
  appId!: string;

  @ReplyField(TENANT_ID.example)
  tenantId!: string;

  @ReplyField(NAME.example)
  name!: string;

  @ReplyField('Owned by the payments team', { nullable: true })
  notes!: string | null;

  @ReplyField('sgw_0b7e')
  apiKeyPrefix!: string;

  @ReplyField(['sms:send', 'sms:read'], { enum: SCOPES })
  scopes!: Scope[];

  @ReplyField(['203.0.113.0/24'])
  allowedIps!: readonly string[];

  @ReplyField(EXAMPLE_TIME, { nullable: true })
  expiresAt!: Date | null;

  @ReplyField(100, { nullable: true })
  rateLimit!: number | null;

  @ReplyField(1000, { nullable: true })
  dailyCap!: number | null;

  @ReplyField(20_000, { nullable: true })
  monthlyCap!: number | null;

  @ReplyField('7Q2M9XK4TB81ZRD', { nullable: true })
  smppSystemId!: string | null;

  @ReplyField('gsm', { enum: DEFAULT_ALPHABETS })
  smppAlphabet!: DefaultAlphabet;

  @ReplyField(TWILIO_EXAMPLES.accountSid, { nullable: true })
  twilioAccountSid!: string | null;

  @ReplyField(KEY_ID.example, { nullable: true })
  impersonatedUserId!: string | null;

  @ApiProperty({ type: MakerDto })
  madeBy!: MakerDto;

  @ReplyField(false, 'Whether `rotate-key` on its app replaces it.')
  isPrimary!: boolean;

  @ReplyField(true, 'False once disabled or revoked.')
  isActive!: boolean;

  @ReplyField(EXAMPLE_TIME, {
    nullable: true,
    description: 'When the secrets from before its last rotation stop.',
  })
  graceEndsAt!: Date | null;

  @ReplyField(EXAMPLE_TIME, { nullable: true })
  revokedAt!: Date | null;

  @ReplyField(EXAMPLE_TIME, { nullable: true, description: 'Updated at most once a minute.' })
  lastUsedAt!: Date | null;

  @ReplyField(EXAMPLE_TIME)
  createdAt!: Date;

  @ReplyField(EXAMPLE_TIME)
  updatedAt!: Date;

  @MadeField('In the reply that disables it')
  made?: MadeDto;
}

export class CreatedKeyDto extends KeyDto {
  @ReplyField('sgw_0b7e41c95a2d83f6e1c04d97b52a68f3', 'Shown only here.')
  apiKey!: string;

  @ReplyField('k3Vq8ZtA', { optional: true, description: 'With `smpp`. Shown only here.' })
  smppSecret?: string;

  @ReplyField(TWILIO_EXAMPLES.authToken, { optional: true, description: 'With `twilio`. Shown only here.' })
  twilioAuthToken?: string;
}

export class RevokedKeyDto extends OkDto {
  @MadeField('What the key leaves behind')
  made?: MadeDto;
}

export class KeyListDto extends PageDto {
  @ApiProperty({ type: [KeyDto] })
  apiKeys!: KeyDto[];
}
