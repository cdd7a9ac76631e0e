import { AppChoiceDto } from '#apps';
import { CarrierOptionsField, MESSAGE_ID } from '#messages';
import {
  EXAMPLE_TIME,
  Field,
  IdField,
  IntegerField,
  PhoneField,
  ReplyField,
  SenderField,
  TextField,
} from '#platform';
import { CODE_LENGTH, CODE_PLACEHOLDER } from './one-time-code.js';
import { VERIFICATION_ID } from './verification.entity.js';

export const DEFAULT_TTL_SECONDS = 600;
const LONGEST_TTL_SECONDS = 86_400;
/** However many placeholders it has, a template of this length stays within the longest body once they are filled. */
const LONGEST_TEMPLATE = 1000;

export class StartVerificationDto extends AppChoiceDto {
  @PhoneField()
  to!: string;

  @SenderField({
    optional: true,
    example: '+15550001111',
    description: "By default, a number of the tenant's carrier for this recipient.",
  })
  from?: string;

  @Field(
    {
      schema: { type: String, maxLength: LONGEST_TEMPLATE },
      expects: `text of at most ${LONGEST_TEMPLATE} characters that contains ${CODE_PLACEHOLDER}`,
      test: (value) =>
        typeof value === 'string' && value.length <= LONGEST_TEMPLATE && value.includes(CODE_PLACEHOLDER),
    },
    {
      optional: true,
      example: `${CODE_PLACEHOLDER} is your Acme code.`,
      description: `The text, with \`${CODE_PLACEHOLDER}\` where the code goes.`,
    },
  )
  template?: string;

  @IntegerField({
    min: CODE_LENGTH.min,
    max: CODE_LENGTH.max,
    optional: true,
    example: CODE_LENGTH.byDefault,
    description: `How many digits. ${CODE_LENGTH.byDefault} by default.`,
  })
  codeLength?: number;

  @IntegerField({
    min: 1,
    max: LONGEST_TTL_SECONDS,
    optional: true,
    example: DEFAULT_TTL_SECONDS,
    description: `How long the code lives. ${DEFAULT_TTL_SECONDS} by default. A resend does not extend it.`,
  })
  ttlSeconds?: number;

  @CarrierOptionsField()
  carrierOptions?: Record<string, string> | null;
}

export class StartedVerificationDto {
  @ReplyField(VERIFICATION_ID.example)
  verificationId!: string;

  @ReplyField('pending', { enum: ['pending'] })
  status!: 'pending';

  @ReplyField(MESSAGE_ID.example, 'The message that carries the code this time.')
  messageId!: string;

  @ReplyField(EXAMPLE_TIME)
  expiresAt!: Date;
}

export class CheckVerificationDto extends AppChoiceDto {
  @TextField({ max: 100, example: '123456', description: 'What the person entered.' })
  code!: string;

  @IdField(VERIFICATION_ID, { optional: true, description: 'Give this or `to`.' })
  verificationId?: string;

  @PhoneField({ optional: true, description: "Finds the app's own verification for this number." })
  to?: string;
}

export class CheckedVerificationDto {
  @ReplyField(VERIFICATION_ID.example)
  verificationId!: string;

  @ReplyField('approved', {
    enum: ['approved', 'pending'],
    description: '`pending` means that the code was wrong.',
  })
  status!: 'approved' | 'pending';
}

export class VerificationStatsDto {
  @ReplyField(200, 'The verifications that were started. A code that was sent again counts once.')
  sent!: number;

  @ReplyField(214, 'The messages that carried those codes, resends included.')
  messages!: number;

  @ReplyField(183, 'Those of the verifications that were approved.')
  entered!: number;

  @ReplyField(0.915, {
    nullable: true,
    description: 'Entered, as a share of sent. Null while none was sent.',
  })
  entryRate!: number | null;
}
