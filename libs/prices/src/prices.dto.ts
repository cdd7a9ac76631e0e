import { ApiProperty } from '@nestjs/swagger';
import { Type } from 'class-transformer';
import { ValidateNested } from 'class-validator';
import { Field, IntegerField, isPlainObject, PatternField, ReplyField } from '#platform';

const MAX_PRICES = 2000;

export class PriceDto {
  @PatternField(/^\+\d{0,15}$/, 'a + and up to 15 digits', {
    example: '+1',
    description:
      'The start of a destination. The longest that matches counts; a bare + matches every number.',
  })
  prefix!: string;

  @IntegerField({ min: 0, max: 1e10, example: 7900, description: 'In millionths of the currency.' })
  perSegment!: number;

  @IntegerField({
    min: 0,
    max: 1e10,
    optional: true,
    nullable: true,
    example: 20_000,
    description:
      'The price of one MMS. Without it, that of a shorter prefix applies, or else an MMS is refused.',
  })
  perMms?: number | null;
}

export class SetPricesDto {
  @Field(
    {
      schema: { type: [PriceDto], maxItems: MAX_PRICES, example: [{ prefix: '+1', perSegment: 7900 }] },
      expects: `a list of at most ${MAX_PRICES} objects with prefix and perSegment`,
      test: (value) => Array.isArray(value) && value.length <= MAX_PRICES && value.every(isPlainObject),
    },
    {},
  )
  @ValidateNested()
  @Type(() => PriceDto)
  prices!: PriceDto[];
}

export class PriceListDto {
  @ApiProperty({ type: [PriceDto], description: 'By prefix. Empty for an unmetered tenant.' })
  prices!: PriceDto[];

  @ReplyField('USD')
  currency!: string;
}
