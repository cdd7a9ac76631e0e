import { ApiProperty } from '@nestjs/swagger';
import { TWILIO_EXAMPLES } from '#apps';
import { MESSAGE_ID } from '#messages';
import { ReplyField } from '#platform';
import { type Verification, VERIFICATION_ID } from '#verifications';
import { toSid } from '../twilio-sids.js';
import { toIsoSeconds } from '../twilio-values.js';
import type { VerifyReplyContext } from './verify-reply-context.js';
import { EXAMPLE_SERVICE_SID, EXAMPLE_SERVICE_URL, EXAMPLE_VERIFY_TIME } from './verify-services.dto.js';

export const EXAMPLE_VERIFICATION_SID = toSid('VE', VERIFICATION_ID.example);

const AlwaysNull = (): PropertyDecorator => ReplyField('', { nullable: true, description: 'Always null.' });

class TwilioVerificationFieldsDto {
  @ReplyField(EXAMPLE_VERIFICATION_SID)
  sid!: string;

  @ReplyField(EXAMPLE_SERVICE_SID)
  service_sid!: string;

  @ReplyField(TWILIO_EXAMPLES.accountSid)
  account_sid!: string;

  @ReplyField('+15551234567')
  to!: string;

  @ReplyField('sms', { enum: ['sms'] })
  channel!: 'sms';

  @ReplyField('pending', { enum: ['pending', 'approved', 'canceled'] })
  status!: Verification['status'];

  @ReplyField(false, 'Whether `status` is `approved`.')
  valid!: boolean;

  @AlwaysNull()
  amount!: string | null;

  @AlwaysNull()
  payee!: string | null;

  @ReplyField(EXAMPLE_VERIFY_TIME)
  date_created!: string;

  @ReplyField(EXAMPLE_VERIFY_TIME)
  date_updated!: string;
}

class TwilioCodeAttemptDto {
  @ReplyField(EXAMPLE_VERIFY_TIME)
  time!: string;

  @ReplyField('sms', { enum: ['sms'] })
  channel!: 'sms';

  @ReplyField(toSid('VL', MESSAGE_ID.example), "It has the digits of the message's SID.")
  attempt_sid!: string;
}

export class TwilioVerificationDto extends TwilioVerificationFieldsDto {
  @ApiProperty({ type: Object, description: 'Always empty.' })
  lookup!: object;

  @AlwaysNull()
  sna!: string | null;

  @ApiProperty({ type: [TwilioCodeAttemptDto] })
  send_code_attempts!: TwilioCodeAttemptDto[];

  @ReplyField(`${EXAMPLE_SERVICE_URL}/Verifications/${EXAMPLE_VERIFICATION_SID}`)
  url!: string;
}

export class TwilioVerificationCheckDto extends TwilioVerificationFieldsDto {
  @ApiProperty({ type: 'array', items: { type: 'object' }, description: 'Always empty.' })
  sna_attempts_error_codes!: object[];
}

export function toVerificationDto(
  verification: Verification,
  context: VerifyReplyContext,
): TwilioVerificationDto {
  const fields = toCommonFields(verification, context.accountSid);
  return {
    ...fields,
    lookup: {},
    sna: null,
    send_code_attempts: verification.sends.map(({ messageId, at }) => ({
      time: toIsoSeconds(new Date(at)),
      channel: 'sms',
      attempt_sid: toSid('VL', messageId),
    })),
    url: `${context.servicesUrl}/${fields.service_sid}/Verifications/${fields.sid}`,
  };
}

export function toVerificationCheckDto(
  verification: Verification,
  accountSid: string,
): TwilioVerificationCheckDto {
  return { ...toCommonFields(verification, accountSid), sna_attempts_error_codes: [] };
}

function toCommonFields(verification: Verification, accountSid: string): TwilioVerificationFieldsDto {
  const { id, profileId, to, status, createdAt, updatedAt } = verification;
  return {
    sid: toSid('VE', id),
    service_sid: toSid('VA', profileId ?? ''),
    account_sid: accountSid,
    to,
    channel: 'sms',
    status,
    valid: status === 'approved',
    amount: null,
    payee: null,
    date_created: toIsoSeconds(createdAt),
    date_updated: toIsoSeconds(updatedAt),
  };
}
