import { ApiProperty } from '@nestjs/swagger';
import { ReplyField } from '#platform';
import type { ConfigValue } from '../config/config-field.js';
import type { JsonSchema } from '../config/config-schema.js';
import { CARRIER_TYPES, type CarrierType } from './carrier-definitions.js';

const INPUTS = [
  'text',
  'multiline',
  'secret',
  'integer',
  'number',
  'checkbox',
  'choice',
  'list',
  'map',
  'secretMap',
  'object',
  'objectList',
  'json',
] as const;

export class CarrierCapabilitiesDto {
  @ReplyField(true, 'Whether it sends and receives media (MMS).')
  media!: boolean;

  @ReplyField(false, 'Whether it sends flash texts (class 0).')
  flash!: boolean;

  @ReplyField(1600, 'The longest body that it sends, in characters.')
  maxBodyLength!: number;

  @ReplyField(737, { optional: true, description: 'The longest body that needs UCS-2, if that is less.' })
  maxUnicodeBodyLength?: number;

  @ReplyField(10, { optional: true, description: 'The most segments that a text may take.' })
  maxSegments?: number;

  @ReplyField(
    true,
    'Whether it reports delivery receipts. Without them, a message goes no further than `sent`.',
  )
  deliveryReceipts!: boolean;

  @ReplyField(true, 'Whether it receives inbound messages.')
  inbound!: boolean;
}

export class ConfigChoiceDto {
  @ReplyField('latin1')
  value!: string;

  @ReplyField('Latin-1')
  label!: string;
}

export class ConfigInputDto {
  @ReplyField('accountSid', 'Its key in `config`.')
  name!: string;

  @ReplyField('Account SID')
  label!: string;

  @ReplyField('text', {
    enum: INPUTS,
    description:
      'A `list` holds strings, and a `map` or a `secretMap` holds strings by name. An `object` and each item of an `objectList` have `fields`. `json` is any other value.',
  })
  input!: (typeof INPUTS)[number];

  @ReplyField(true)
  isRequired!: boolean;

  @ReplyField(false, 'Whether most people can leave it alone.')
  isAdvanced!: boolean;

  @ApiProperty({
    oneOf: [{ type: 'string' }, { type: 'number' }, { type: 'boolean' }],
    required: false,
    description: 'What a new form starts with: its default or, for a required field, a usual value.',
    example: 2775,
  })
  initial?: ConfigValue;

  @ApiProperty({ type: [ConfigChoiceDto], required: false, description: 'Only for a `choice`.' })
  choices?: ConfigChoiceDto[];

  @ReplyField(true, { optional: true, description: 'Whether it has several lines, as a `secret` may.' })
  isMultiline?: boolean;

  @ReplyField(true, { optional: true, description: 'Whether it needs a whole row.' })
  isWide?: boolean;

  @ReplyField('Such as data.0.id.', { optional: true, description: 'A sentence to show with it.' })
  hint?: string;
}

export class ConfigFormFieldDto extends ConfigInputDto {
  @ApiProperty({
    type: [ConfigInputDto],
    required: false,
    description: 'Only for an `object` or an `objectList`.',
  })
  fields?: ConfigInputDto[];
}

export class CarrierTypeDto {
  @ReplyField('twilio', { enum: CARRIER_TYPES })
  type!: CarrierType;

  @ReplyField('Twilio')
  label!: string;

  @ReplyField('Sends through your Twilio account.')
  summary!: string;

  @ApiProperty({
    type: CarrierCapabilitiesDto,
    description: 'Routing passes over a carrier that cannot send a text as it is.',
  })
  capabilities!: CarrierCapabilitiesDto;

  @ApiProperty({
    type: 'object',
    additionalProperties: true,
    description:
      'The JSON Schema of `config` in a request that adds such a carrier. Secrets are `writeOnly`. Postern also trims free text, parses certificates, and refuses a host that it may not connect to.',
    example: { type: 'object', properties: {}, additionalProperties: false },
  })
  configSchema!: JsonSchema;

  @ApiProperty({ type: [ConfigFormFieldDto], description: 'The inputs of a form for `config`, in order.' })
  configForm!: ConfigFormFieldDto[];

  @ReplyField(false, 'Whether `POST /v1/carriers/preview` shows a request for it.')
  hasPreview!: boolean;
}

export class CarrierTypeListDto {
  @ApiProperty({ type: [CarrierTypeDto] })
  carrierTypes!: CarrierTypeDto[];
}
