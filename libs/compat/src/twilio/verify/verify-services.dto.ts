import { ApiProperty } from '@nestjs/swagger';
import { TWILIO_EXAMPLES } from '#apps';
import { ReplyField } from '#platform';
import { VERIFICATION_PROFILE_ID, type VerificationProfile } from '#verifications';
import { toSid } from '../twilio-sids.js';
import { toIsoSeconds } from '../twilio-values.js';
import type { VerifyReplyContext } from './verify-reply-context.js';

export const EXAMPLE_SERVICE_SID = toSid('VA', VERIFICATION_PROFILE_ID.example);
export const EXAMPLE_SERVICE_URL = `https://sms.example.com/v2/Services/${EXAMPLE_SERVICE_SID}`;
export const EXAMPLE_VERIFY_TIME = '2026-03-01T09:30:00Z';
const EXAMPLE_PAGE_URL = 'https://sms.example.com/v2/Services?PageSize=50&Page=0';

class TwilioVerifyServiceLinksDto {
  @ReplyField(`${EXAMPLE_SERVICE_URL}/Verifications`)
  verifications!: string;

  @ReplyField(`${EXAMPLE_SERVICE_URL}/VerificationCheck`)
  verification_checks!: string;
}

export class TwilioVerifyServiceDto {
  @ReplyField(EXAMPLE_SERVICE_SID)
  sid!: string;

  @ReplyField(TWILIO_EXAMPLES.accountSid)
  account_sid!: string;

  @ReplyField('Acme')
  friendly_name!: string;

  @ReplyField(6)
  code_length!: number;

  @ReplyField(false)
  custom_code_enabled!: boolean;

  @ReplyField(false)
  do_not_share_warning_enabled!: boolean;

  @ReplyField(false, 'Always false.')
  lookup_enabled!: boolean;

  @ReplyField(false, 'Always false.')
  skip_sms_to_landlines!: boolean;

  @ReplyField(false, 'Always false.')
  psd2_enabled!: boolean;

  @ReplyField(EXAMPLE_VERIFY_TIME)
  date_created!: string;

  @ReplyField(EXAMPLE_VERIFY_TIME)
  date_updated!: string;

  @ReplyField(EXAMPLE_SERVICE_URL)
  url!: string;

  @ApiProperty()
  links!: TwilioVerifyServiceLinksDto;
}

class TwilioVerifyPageMetaDto {
  @ReplyField('services')
  key!: string;

  @ReplyField(0)
  page!: number;

  @ReplyField(50)
  page_size!: number;

  @ReplyField(EXAMPLE_PAGE_URL)
  url!: string;

  @ReplyField(EXAMPLE_PAGE_URL)
  first_page_url!: string;

  @ReplyField(EXAMPLE_PAGE_URL, { nullable: true })
  previous_page_url!: string | null;

  @ReplyField(EXAMPLE_PAGE_URL, { nullable: true })
  next_page_url!: string | null;
}

export class TwilioVerifyServicePageDto {
  @ApiProperty({ type: [TwilioVerifyServiceDto] })
  services!: TwilioVerifyServiceDto[];

  @ApiProperty({ type: TwilioVerifyPageMetaDto })
  meta!: object;
}

export function toVerifyServiceDto(
  profile: VerificationProfile,
  { accountSid, servicesUrl }: VerifyReplyContext,
): TwilioVerifyServiceDto {
  const sid = toSid('VA', profile.id);
  const url = `${servicesUrl}/${sid}`;
  return {
    sid,
    account_sid: accountSid,
    friendly_name: profile.name,
    code_length: profile.codeLength,
    custom_code_enabled: profile.allowsCustomCode,
    do_not_share_warning_enabled: profile.warnsNotToShare,
    lookup_enabled: false,
    skip_sms_to_landlines: false,
    psd2_enabled: false,
    date_created: toIsoSeconds(profile.createdAt),
    date_updated: toIsoSeconds(profile.updatedAt),
    url,
    links: { verifications: `${url}/Verifications`, verification_checks: `${url}/VerificationCheck` },
  };
}
