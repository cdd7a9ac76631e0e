import { ApiProperty } from '@nestjs/swagger';
import { TWILIO_EXAMPLES } from '#apps';
import { ReplyField } from '#platform';
import { TwilioPageDto } from '../twilio-paging.js';
import { ACCOUNTS_PATH } from '../twilio-routes.js';
import { EXAMPLE_DATE } from '../twilio-values.js';

const EXAMPLE_PATH = `${ACCOUNTS_PATH}/${TWILIO_EXAMPLES.accountSid}`;

export class TwilioAccountDto {
  @ReplyField(TWILIO_EXAMPLES.accountSid)
  sid!: string;

  @ReplyField(TWILIO_EXAMPLES.accountSid)
  owner_account_sid!: string;

  @ReplyField('Acme', "The tenant's name.")
  friendly_name!: string;

  @ReplyField('active', {
    enum: ['active'],
    description: 'The key of a tenant that is not active gets an error.',
  })
  status!: 'active';

  @ReplyField('Full', { enum: ['Full'] })
  type!: 'Full';

  @ReplyField('<redacted>', 'The token is shown only when it is made.')
  auth_token!: string;

  @ReplyField(EXAMPLE_DATE)
  date_created!: string;

  @ReplyField(EXAMPLE_DATE)
  date_updated!: string;

  @ReplyField(`${EXAMPLE_PATH}.json`)
  uri!: string;

  @ApiProperty({
    type: 'object',
    additionalProperties: { type: 'string' },
    example: { messages: `${EXAMPLE_PATH}/Messages.json` },
  })
  subresource_uris!: Record<string, string>;
}

export class TwilioAccountPageDto extends TwilioPageDto {
  @ApiProperty({ type: [TwilioAccountDto] })
  accounts!: TwilioAccountDto[];
}

export class TwilioBalanceDto {
  @ReplyField(TWILIO_EXAMPLES.accountSid)
  account_sid!: string;

  @ReplyField('24.75', {
    nullable: true,
    description: 'Null if the tenant is unmetered, or if another tenant pays.',
  })
  balance!: string | null;

  @ReplyField('USD')
  currency!: string;
}
