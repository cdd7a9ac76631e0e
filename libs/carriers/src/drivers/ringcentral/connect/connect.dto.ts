import { EnumField, EXAMPLE_TIME, IgnoresUnknownFields, ReplyField, TextField } from '#platform';
import { TenantChoiceDto } from '#tenants';
import { CARRIER_ID } from '../../../carrier.entity.js';

@IgnoresUnknownFields()
export class RingCentralTenantDto extends TenantChoiceDto {}

export class ConnectQueryDto {
  @TextField({
    max: 200,
    example: '6f1c9a07d3e24b58a0c7e91f2d4b8a63',
    missing: 'Missing token',
    invalid: 'Invalid or expired token',
  })
  token!: string;
}

export class CallbackQueryDto {
  @TextField({ max: 8000, optional: true, description: 'From RingCentral.' })
  code?: string;

  @TextField({ max: 200, optional: true, description: 'From RingCentral.' })
  state?: string;

  @TextField({ max: 200, optional: true, description: 'From RingCentral, in place of `code`.' })
  error?: string;

  @EnumField(['json', 'html'], { optional: true, description: 'A page by default.' })
  format?: 'json' | 'html';
}

export class ConnectTokenDto {
  @ReplyField(
    '/v1/rc/connect?token=6f1c9a07d3e24b58a0c7e91f2d4b8a63',
    'A path to open in a browser. It works once, for 5 minutes.',
  )
  connectUrl!: string;
}

export class RingCentralStatusDto {
  @ReplyField(true)
  connected!: boolean;

  @ReplyField(EXAMPLE_TIME, {
    optional: true,
    description: 'When the sign-in would end, were it not refreshed.',
  })
  expiresAt?: Date;

  @ReplyField('400131005', { optional: true, nullable: true })
  rcAccountId?: string | null;

  @ReplyField(CARRIER_ID.example, { optional: true })
  carrierId?: string;
}
