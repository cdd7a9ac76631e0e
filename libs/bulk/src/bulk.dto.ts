import { ApiProperty } from '@nestjs/swagger';
import { AppChoiceDto } from '#apps';
import { isMms, MediaUrlsField } from '#carriers';
import {
  BATCH_ID,
  CarrierOptionsField,
  FLASH_DESCRIPTION,
  MAX_BODY_LENGTH,
  SEND_ERRORS,
  StatusCallbackUrlField,
} from '#messages';
import type { CountryCode } from '#phone';
import { CountryField, Field, ReplyField, SenderField, TextField, TimeField } from '#platform';
import { MAX_RECIPIENTS } from './limits.js';
import type { Recipient, Rejection } from './recipients/recipient-list.js';

export const PREVIEW_ROWS = 10;

/** An optional boolean that may also come from a query string, as true, false, 1 or 0. */
function FlagField(description: string): PropertyDecorator {
  return Field(
    {
      schema: { type: Boolean, example: true },
      expects: 'true or false',
      parse: (text) => (/^(true|false|1|0)$/i.test(text) ? /^[t1]/i.test(text) : undefined),
      test: (value) => typeof value === 'boolean',
    },
    { optional: true, description },
  );
}

/** The options that every bulk request has, whatever the format of its list. */
export class BulkOptionsDto extends AppChoiceDto {
  @SenderField({ example: '+15550001111', description: 'As for a single text.' })
  from!: string;

  @TextField({
    max: MAX_BODY_LENGTH,
    trim: false,
    optional: true,
    example: 'Our shop opens at nine.',
    description:
      'May hold `{{column}}` placeholders. Without it, the column `body`, `message` or `text` is sent.',
    mayBeEmptyIf: isMms,
    invalid: SEND_ERRORS.body,
  })
  body?: string;

  @MediaUrlsField()
  mediaUrls?: string[] | null;

  @FlagField(FLASH_DESCRIPTION)
  flash?: boolean;

  @CarrierOptionsField()
  carrierOptions?: Record<string, string> | null;

  @CountryField({ optional: true, description: 'The country of numbers that have no +.' })
  defaultCountry?: CountryCode;

  @FlagField('Checks and previews the list, and sends nothing.')
  dryRun?: boolean;

  @FlagField('Rejects the rows that a dry run does, rather than accepting texts that are bound to fail.')
  rejectFailing?: boolean;

  @TextField({
    max: 256,
    optional: true,
    example: 'spring-sale',
    description: 'Your own label for the batch.',
  })
  reference?: string;

  @StatusCallbackUrlField("Gets each text's `sms_status` events, signed with its app's webhook secret.")
  statusCallbackUrl?: string | null;

  @TimeField({ optional: true, nullable: true, description: 'Holds the texts until then.' })
  sendAt?: Date | null;

  @TimeField({ optional: true, nullable: true, description: 'When to give up on the texts that still wait.' })
  expiresAt?: Date | null;
}

/** The query of a request whose body is a file: a CSV file or an .xlsx workbook. */
export class CsvQueryDto extends BulkOptionsDto {
  @TextField({ max: 100, optional: true, example: 'Mobile', description: 'The heading above the numbers.' })
  phoneColumn?: string;

  @TextField({
    max: 40,
    optional: true,
    example: 'windows-1251',
    description: 'For a file that is neither Unicode nor Windows-1252.',
  })
  charset?: string;

  @TextField({
    max: 100,
    optional: true,
    example: 'Customers',
    description: 'For a workbook with more than one list.',
  })
  sheet?: string;
}

/**
 * Describes the JSON body for OpenAPI only. A list this long is checked by `readJsonRecipients`, not by the
 * validator.
 */
export class BulkJsonDto extends BulkOptionsDto {
  @ApiProperty({
    type: 'array',
    items: { oneOf: [{ type: 'string' }, { type: 'object', additionalProperties: true }] },
    minItems: 1,
    maxItems: MAX_RECIPIENTS,
    example: ['+15551234567', '+15551234568'],
    description: 'Numbers, or objects with `to` and the values of the placeholders.',
  })
  to!: unknown[];
}

export class RejectionDto implements Rejection {
  @ReplyField(7, 'As a spreadsheet numbers it; in JSON, the place in `to`, from 1.')
  row!: number;

  @ReplyField('+1555', 'As it was written.')
  to!: string;

  @ReplyField('Not a valid E.164 phone number: expected + and 9 to 15 digits')
  error!: string;

  @ReplyField('opted_out', {
    optional: true,
    description:
      'In a dry run or with `rejectFailing`, for a row whose text would fail, such as `opted_out` or `no_carrier`.',
  })
  code?: string;
}

export class PreviewDto implements Recipient {
  @ReplyField('+15551234567')
  to!: string;

  @ReplyField('Our shop opens at nine.')
  body!: string;
}

export class BulkReplyDto {
  @ReplyField(BATCH_ID.example, { nullable: true, description: 'Null in a dry run.' })
  batchId!: string | null;

  @ReplyField(2, 'How many texts are, or would be, sent.')
  accepted!: number;

  @ApiProperty({ type: [RejectionDto] })
  rejected!: RejectionDto[];

  @ReplyField(2, 'Of all the accepted texts.')
  segments!: number;

  @ReplyField(15_800, { nullable: true, description: 'In millionths of the currency. Null if unmetered.' })
  cost!: number | null;

  @ReplyField('USD')
  currency!: string;

  @ApiProperty({
    type: [PreviewDto],
    required: false,
    description: `A dry run's first ${PREVIEW_ROWS} texts.`,
  })
  preview?: PreviewDto[];
}
