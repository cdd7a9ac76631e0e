import { ApiProperty } from '@nestjs/swagger';
import { ReplyField } from '#platform';

/** Jasmin's word for a quota that is not defined. */
export const NOT_DEFINED = 'ND';

export class JasminBalanceDto {
  @ApiProperty({
    oneOf: [{ type: 'number' }, { type: 'string', enum: [NOT_DEFINED] }],
    example: 100.5,
    description: 'In whole units of the currency. It is `ND` if the tenant has no balance that it may see.',
  })
  balance!: number | typeof NOT_DEFINED;

  @ReplyField(NOT_DEFINED, { enum: [NOT_DEFINED], description: 'A balance is money, and never a count.' })
  sms_count!: typeof NOT_DEFINED;
}

export class JasminRateDto {
  @ApiProperty({
    type: Number,
    example: 0.0079,
    description:
      'The price of one segment, in whole units of the currency. It is 0 if the tenant is unmetered.',
  })
  unit_rate!: number;

  @ReplyField(1, 'How many segments the text takes.')
  submit_sm_count!: number;
}
