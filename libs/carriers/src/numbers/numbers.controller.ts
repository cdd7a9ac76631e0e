import { Body, Controller, Delete, Get, Param, Post, Query } from '@nestjs/common';
import { ApiParam, ApiTags } from '@nestjs/swagger';
import { Caller, type Principal, Scopes } from '#access';
import { IdParam, OkDto, Operation } from '#platform';
import { CARRIER_ID } from '../carrier.entity.js';
import { LendNumberDto, NumberDto, NumberListDto, NumberQueryDto } from './numbers.dto.js';
import { NumbersService } from './numbers.service.js';

@ApiTags('Carriers')
@Controller('v1')
export class NumbersController {
  constructor(private readonly numbers: NumbersService) {}

  @Get('numbers')
  @Scopes('carriers:read')
  @Operation('List your own, borrowed and shared numbers, with their holders', {
    reply: NumberListDto,
    errors: { 404: 'Tenant not found' },
  })
  list(@Caller() caller: Principal, @Query() query: NumberQueryDto): Promise<NumberListDto> {
    return this.numbers.list(caller, query);
  }

  @Post('carriers/:carrierId/loans')
  @Scopes('carriers:write')
  @Operation("Lend one of a carrier's numbers to a sub-tenant", {
    description: 'The borrower may send from it and gets its inbound texts, but never sees the carrier.',
    status: 201,
    reply: NumberDto,
    errors: {
      400: "+15550001111 is not one of the carrier's numbers",
      404: ['Carrier not found', 'Tenant not found'],
      409: '+15550001111 is on loan already: take it back first',
    },
  })
  lend(
    @Caller() caller: Principal,
    @IdParam(CARRIER_ID) carrierId: string,
    @Body() body: LendNumberDto,
  ): Promise<NumberDto> {
    return this.numbers.lend(caller, carrierId, body);
  }

  @Delete('carriers/:carrierId/loans/:number')
  @Scopes('carriers:write')
  @Operation('Take a lent number back', {
    reply: OkDto,
    errors: { 404: ['Carrier not found', 'Loan not found'] },
  })
  @ApiParam({ name: 'number', example: '+15550001111' })
  takeBack(
    @Caller() caller: Principal,
    @IdParam(CARRIER_ID) carrierId: string,
    @Param('number') number: string,
  ): Promise<OkDto> {
    return this.numbers.takeBack(caller, carrierId, number);
  }
}
