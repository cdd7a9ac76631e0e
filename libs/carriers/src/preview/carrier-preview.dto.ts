import { ApiProperty } from '@nestjs/swagger';
import {
  BooleanField,
  EnumField,
  Field,
  isPlainObject,
  ObjectField,
  PhoneField,
  ReplyField,
  SenderField,
  TextField,
} from '#platform';
import { CARRIER_TYPES, type CarrierType } from '../carrier-types/carrier-definitions.js';
import { StringMapField } from '../config/string-map-field.js';

export class SampleMessageDto {
  @PhoneField({ optional: true })
  to?: string;

  @SenderField({ optional: true, example: '+15550001111' })
  from?: string;

  @TextField({ max: 1600, trim: false, optional: true, example: 'Fish & chips at 6?' })
  body?: string;

  @BooleanField({ optional: true, example: false })
  flash?: boolean;

  @StringMapField({ maxEntries: 10, maxLength: 256 }, { optional: true, example: { templateId: '12345' } })
  carrierOptions?: Record<string, string>;
}

export class PreviewCarrierDto {
  @Field(
    {
      schema: { type: 'object', additionalProperties: true, example: {} } as object,
      expects: 'an object',
      test: isPlainObject,
    },
    { optional: true, description: 'As in the request that would save it. Nothing is saved.' },
  )
  config?: Record<string, unknown>;

  @ObjectField(SampleMessageDto, { optional: true, description: 'What is left out has a sample value.' })
  message?: SampleMessageDto;
}

export class PreviewNewCarrierDto extends PreviewCarrierDto {
  @EnumField(CARRIER_TYPES)
  type!: CarrierType;
}

export class PreviewedRequestDto {
  @ReplyField('POST')
  method!: string;

  @ReplyField('https://api.example.com/sms')
  url!: string;

  @ApiProperty({
    type: 'object',
    additionalProperties: { type: 'string' },
    example: { Authorization: 'Bearer ***' },
  })
  headers!: Readonly<Record<string, string>>;

  @ReplyField('{"to":"+15551234567","text":"Fish & chips at 6?"}', { optional: true })
  body?: string;
}

export class CarrierPreviewDto {
  @ApiProperty({
    type: PreviewedRequestDto,
    required: false,
    description: 'With `***` for each secret. It is left out for a type whose `hasPreview` is false.',
  })
  request?: PreviewedRequestDto;

  @ReplyField(['No template has {{to}}'], 'What looks wrong with the config, though it is valid.')
  warnings!: string[];
}
