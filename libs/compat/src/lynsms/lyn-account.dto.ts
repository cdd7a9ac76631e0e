import { PickType } from '@nestjs/swagger';
import { type Scope, SCOPES } from '#access';
import { CreateKeyDto, KEY_ID } from '#api-keys';
import { EXAMPLE_TIME, ReplyField } from '#platform';
import { TENANT_ID } from '#tenants';

export class LynAccountDto {
  @ReplyField(TENANT_ID.example)
  id!: string;

  @ReplyField('account', { enum: ['account'] })
  object!: 'account';

  @ReplyField('Acme')
  name!: string;

  @ReplyField(24.75, { nullable: true, description: 'Null if unmetered, or without `balance:read`.' })
  balance!: number | null;

  @ReplyField('USD')
  currency!: string;

  @ReplyField(EXAMPLE_TIME)
  created_at!: Date;
}

/**
 * Unlike a send, this refuses unknown fields. One might be meant as a restriction, and ignoring it would
 * create a stronger key than the caller wanted.
 */
export class LynCreateKeyDto extends PickType(CreateKeyDto, [
  'name',
  'scopes',
  'allowedIps',
  'expiresAt',
  'tenantId',
]) {}

class LynKeyIdDto {
  @ReplyField(KEY_ID.example)
  id!: string;

  @ReplyField('api_key', { enum: ['api_key'] })
  object!: 'api_key';
}

export class LynKeyDto extends LynKeyIdDto {
  @ReplyField('ds_live_0b7e41c95a2d83f6e1c04d97b52a68f3', 'Shown only here.')
  key!: string;

  @ReplyField('Checkout service')
  name!: string;

  @ReplyField(['sms:send', 'sms:read'], { enum: SCOPES })
  scopes!: Scope[];

  @ReplyField(EXAMPLE_TIME)
  created_at!: Date;
}

export class LynRevokedKeyDto extends LynKeyIdDto {
  @ReplyField(true)
  revoked!: true;
}
