import { Body, Controller, Get, Put, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { AdminOnly, Caller, type Principal, Scopes } from '#access';
import { IdParam, Operation } from '#platform';
import { NOT_PREPAID, PriceListDto, PricesService, SetPricesDto } from '#prices';
import { TENANT_ID, TenantChoiceDto } from '#tenants';

const errors = { 404: 'Tenant not found' };

/** The routes for price lists. Their rules are in the prices lib, a layer below messages. */
@ApiTags('Billing')
@Controller('v1')
export class PricesController {
  constructor(private readonly prices: PricesService) {}

  @Get('prices')
  @Scopes('balance:read')
  @Operation("Read the prices of a tenant's texts", { reply: PriceListDto, errors })
  list(@Caller() caller: Principal, @Query() query: TenantChoiceDto): Promise<PriceListDto> {
    return this.prices.list(caller, query.tenantId);
  }

  @Put('tenants/:tenantId/prices')
  @AdminOnly()
  @Scopes('tenant:manage')
  @Operation("Replace a prepaid tenant's prices", {
    description: 'A text to a destination that no prefix matches is refused with 402.',
    reply: PriceListDto,
    errors: { ...errors, 409: NOT_PREPAID },
  })
  replace(
    @Caller() caller: Principal,
    @IdParam(TENANT_ID) tenantId: string,
    @Body() body: SetPricesDto,
  ): Promise<PriceListDto> {
    return this.prices.replace(caller, tenantId, body);
  }
}
