import { ValidateBy } from 'class-validator';
import { AppChoiceDto, INVALID_STATUS_CALLBACK_URL } from '#apps';
import { isMms, MediaUrlsField } from '#carriers';
import {
  BooleanField,
  IgnoresUnknownFields,
  PhoneField,
  ReadQuickly,
  ReplyField,
  SenderField,
  TextField,
  TimeField,
} from '#platform';
import { CarrierOptionsField, FLASH_DESCRIPTION } from './content-fields.js';
import { MAX_BODY_LENGTH, type MessageDraft } from './intake/message-draft.js';
import { MESSAGE_ID } from './message.entity.js';

export const SEND_ERRORS = {
  missing: 'to, from, and body are required',
  numbers: 'to and from must be valid E.164 phone numbers',
  body: `body must be 1-${MAX_BODY_LENGTH} characters`,
  statusCallbackUrl: INVALID_STATUS_CALLBACK_URL,
};

export const EXAMPLE_CALLBACK_URL = 'https://orders.example.com/sms-status';

/** Checks the three required fields together, so that a missing one is always reported before a malformed one. */
const AllRequired = (): PropertyDecorator =>
  ValidateBy({
    name: 'required',
    validator: {
      validate(_value, field) {
        const request = field?.object as Partial<SendDto>;
        return Boolean(request.to && request.from) && (Boolean(request.body) || isMms(request));
      },
      defaultMessage: () => SEND_ERRORS.missing,
    },
  });

/** Declares only a string, and an empty one asks for nothing. `WebhookUrlPolicy` checks the rest when the message is accepted. */
export const StatusCallbackUrlField = (description: string): PropertyDecorator =>
  TextField({
    min: 0,
    max: 2000,
    optional: true,
    nullable: true,
    example: EXAMPLE_CALLBACK_URL,
    description,
    invalid: INVALID_STATUS_CALLBACK_URL,
  });

@ReadQuickly()
@IgnoresUnknownFields()
export class SendDto extends AppChoiceDto {
  @AllRequired()
  @PhoneField({ invalid: SEND_ERRORS.numbers })
  to!: string;

  @SenderField({
    example: '+15550001111',
    description: "An E.164 number, or a name or short code that one of the tenant's carriers lists.",
    invalid: SEND_ERRORS.numbers,
  })
  from!: string;

  @TextField({
    max: MAX_BODY_LENGTH,
    trim: false,
    example: 'Your order has shipped.',
    description: 'It may be empty only with `mediaUrls`.',
    mayBeEmptyIf: isMms,
    invalid: SEND_ERRORS.body,
  })
  body = '';

  @MediaUrlsField()
  mediaUrls?: string[] | null;

  @BooleanField({ optional: true, nullable: true, example: false, description: FLASH_DESCRIPTION })
  flash?: boolean | null;

  @CarrierOptionsField()
  carrierOptions?: Record<string, string> | null;

  @TextField({
    min: 0,
    max: 256,
    optional: true,
    nullable: true,
    description: 'Your own label for who sent it.',
  })
  userId?: string | null;

  @TextField({
    min: 0,
    max: 256,
    trim: false,
    optional: true,
    nullable: true,
    takesInteger: true,
    example: 'order-1017',
    description: 'Your own id for it. Its events carry it, and the list can be filtered by it.',
  })
  reference?: string | null;

  @StatusCallbackUrlField("Gets this text's `sms_status` events, signed with its app's webhook secret.")
  statusCallbackUrl?: string | null;

  @TimeField({
    optional: true,
    nullable: true,
    description: 'Holds the text until then. A time that has passed means now.',
  })
  sendAt?: Date | null;

  @TimeField({
    optional: true,
    nullable: true,
    description: 'When to give up; 24 hours after it is due by default.',
  })
  expiresAt?: Date | null;
}

type MustBeStored<Field extends keyof MessageDraft> = Field;

/** This fails to compile if `SendDto` has a field with no column in `SenderFields`, which would be accepted and lost. */
export type StoredSendField = MustBeStored<Exclude<keyof SendDto, keyof AppChoiceDto>>;

export class AcceptedDto {
  @ReplyField(MESSAGE_ID.example)
  messageId!: string;

  @ReplyField('queued', { enum: ['queued', 'scheduled'] })
  status!: 'queued' | 'scheduled';
}
