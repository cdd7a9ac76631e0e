import { ApiProperty } from '@nestjs/swagger';
import { APP_ROLES, type AppRole } from '#access';
import {
  BooleanField,
  EnumField,
  EXAMPLE_TIME,
  IdField,
  IgnoresUnknownFields,
  PageDto,
  ReplyField,
  TextField,
} from '#platform';
import { TENANT_ID } from '#tenants';
import { APP_ID } from './app.entity.js';
import { INVALID_WEBHOOK_URL } from './webhook-url-policy.js';

const NAME = { max: 100, example: 'Order updates', invalid: 'name must be 1-100 characters' };
const WEBHOOK_URL = {
  max: 2000,
  optional: true,
  nullable: true,
  example: 'https://orders.example.com/sms',
  description: "Receives the tenant's inbound texts, signed. Setting it needs `sms:read`.",
  invalid: INVALID_WEBHOOK_URL,
};

@IgnoresUnknownFields()
export class RegisterAppDto {
  @TextField(NAME)
  name!: string;

  @IdField(TENANT_ID, { missing: 'tenantId is required when registering new apps' })
  tenantId!: string;

  @TextField(WEBHOOK_URL)
  webhookUrl?: string | null;

  @EnumField(APP_ROLES, { optional: true, description: "An `admin` app's keys reach the whole platform." })
  role?: AppRole;
}

@IgnoresUnknownFields()
export class UpdateAppDto {
  @TextField({ ...NAME, optional: true })
  name?: string;

  @TextField(WEBHOOK_URL)
  webhookUrl?: string | null;

  @BooleanField({ optional: true, description: "While false, none of the app's keys works." })
  isActive?: boolean;
}

export const TWILIO_EXAMPLES = { accountSid: `AC${'0'.repeat(32)}`, authToken: '0'.repeat(32) };

export class RotatedKeyDto {
  @ReplyField('sgw_0b7e41c95a2d83f6e1c04d97b52a68f3', 'Shown only here.')
  apiKey!: string;

  @ReplyField('sgw_0b7e')
  apiKeyPrefix!: string;

  @ReplyField('k3Vq8ZtA', {
    optional: true,
    description: 'If the key has SMPP credentials. Shown only here.',
  })
  smppSecret?: string;

  @ReplyField(TWILIO_EXAMPLES.accountSid, {
    optional: true,
    description: 'If the key has Twilio credentials. It does not change.',
  })
  twilioAccountSid?: string;

  @ReplyField(TWILIO_EXAMPLES.authToken, {
    optional: true,
    description: 'If the key has Twilio credentials. Shown only here.',
  })
  twilioAuthToken?: string;
}

class AppBaseDto {
  @ReplyField(APP_ID.example)
  appId!: string;

  @ReplyField(TENANT_ID.example)
  tenantId!: string;

  @ReplyField(NAME.example)
  name!: string;

  @ReplyField('app', { enum: APP_ROLES })
  role!: AppRole;

  @ReplyField('sgw_0b7e', 'The start of the primary key.')
  apiKeyPrefix!: string;
}

export class RegisteredAppDto extends AppBaseDto {
  @ReplyField('sgw_0b7e41c95a2d83f6e1c04d97b52a68f3', 'The primary key. Shown only here.')
  apiKey!: string;

  @ReplyField('01KC8Z3V5QW7N2M4T6R8XHBD9E')
  keyId!: string;

  @ReplyField('whsec_c2lnbmluZyBzZWNyZXQgZXhhbXBsZSEh', 'Signs what `webhookUrl` receives. Shown only here.')
  webhookSecret!: string;
}

export class AppDto extends AppBaseDto {
  @ReplyField(WEBHOOK_URL.example, { nullable: true })
  webhookUrl!: string | null;

  @ReplyField(true)
  isActive!: boolean;

  @ReplyField(false, "Whether the tenant's users send through it.")
  isDefault!: boolean;

  @ReplyField(EXAMPLE_TIME, {
    nullable: true,
    description: 'Of any of its keys; updated at most once a minute.',
  })
  lastUsedAt!: Date | null;

  @ReplyField(EXAMPLE_TIME)
  createdAt!: Date;

  @ReplyField(EXAMPLE_TIME)
  updatedAt!: Date;
}

export class AppListDto extends PageDto {
  @ApiProperty({ type: [AppDto] })
  apps!: AppDto[];
}
