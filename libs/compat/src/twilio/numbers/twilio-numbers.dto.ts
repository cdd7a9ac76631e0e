import { ApiProperty } from '@nestjs/swagger';
import { TWILIO_EXAMPLES } from '#apps';
import { ReplyField } from '#platform';
import { TwilioPageDto } from '../twilio-paging.js';
import { ACCOUNTS_PATH } from '../twilio-routes.js';
import { API_VERSION } from '../twilio-sids.js';
import { EXAMPLE_DATE } from '../twilio-values.js';

export const EXAMPLE_NUMBER_SID = `PN${'0'.repeat(32)}`;
export const CAPABILITIES = { voice: false, sms: true, mms: false, fax: false };

export class TwilioNumberDto {
  @ReplyField(EXAMPLE_NUMBER_SID)
  sid!: string;

  @ReplyField(TWILIO_EXAMPLES.accountSid)
  account_sid!: string;

  @ReplyField('+15550001111')
  phone_number!: string;

  @ReplyField('+15550001111', 'The number itself.')
  friendly_name!: string;

  @ApiProperty({
    type: 'object',
    additionalProperties: { type: 'boolean' },
    example: CAPABILITIES,
    description: '`mms` is true if a carrier of the number is of a type that takes media.',
  })
  capabilities!: Record<string, boolean>;

  @ReplyField('https://orders.example.com/sms', 'Empty if there is none, and without `webhooks:read`.')
  sms_url!: string;

  @ReplyField('POST')
  sms_method!: string;

  @ReplyField('in-use', { enum: ['in-use'] })
  status!: 'in-use';

  @ReplyField(EXAMPLE_DATE, 'Both dates are that of the last change to its carrier.')
  date_created!: string;

  @ReplyField(EXAMPLE_DATE)
  date_updated!: string;

  @ReplyField(API_VERSION)
  api_version!: string;

  @ReplyField(
    `${ACCOUNTS_PATH}/${TWILIO_EXAMPLES.accountSid}/IncomingPhoneNumbers/${EXAMPLE_NUMBER_SID}.json`,
  )
  uri!: string;
}

export class TwilioNumberPageDto extends TwilioPageDto {
  @ApiProperty({ type: [TwilioNumberDto] })
  incoming_phone_numbers!: TwilioNumberDto[];
}
