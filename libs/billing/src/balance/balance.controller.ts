import { Body, Controller, Get, Headers, Post, Put, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { AdminOnly, Caller, type Principal, Scopes } from '#access';
import { ApiIdempotencyKey } from '#messages';
import { IdParam, Operation } from '#platform';
import { NOT_PREPAID } from '#prices';
import { TENANT_ID, TenantChoiceDto } from '#tenants';
import {
  BalanceDto,
  BillingModeDto,
  LedgerDto,
  LedgerQueryDto,
  ToppedUpDto,
  TopUpDto,
} from './balance.dto.js';
import { BalanceService, BALANCE_OUT_OF_RANGE } from './balance.service.js';

const errors = { 404: 'Tenant not found' };

@ApiTags('Billing')
@Controller('v1')
export class BalanceController {
  constructor(private readonly balances: BalanceService) {}

  @Get('balance')
  @Scopes('balance:read')
  @Operation('Read the balance', { reply: BalanceDto, errors })
  get(@Caller() caller: Principal, @Query() query: TenantChoiceDto): Promise<BalanceDto> {
    return this.balances.get(caller, query.tenantId);
  }

  @Get('ledger')
  @Scopes('balance:read')
  @Operation("List the changes of a tenant's own balance, newest first", { reply: LedgerDto, errors })
  ledger(@Caller() caller: Principal, @Query() query: LedgerQueryDto): Promise<LedgerDto> {
    return this.balances.listEntries(caller, query);
  }

  @Put('tenants/:tenantId/billing')
  @AdminOnly()
  @Scopes('tenant:manage')
  @Operation('Make a tenant prepaid, or unmetered', {
    description: 'A prepaid tenant sends nothing until it has prices and a balance.',
    reply: BalanceDto,
    errors,
  })
  setMode(
    @Caller() caller: Principal,
    @IdParam(TENANT_ID) tenantId: string,
    @Body() body: BillingModeDto,
  ): Promise<BalanceDto> {
    return this.balances.setMode(caller, tenantId, body);
  }

  @Post('tenants/:tenantId/top-ups')
  @AdminOnly()
  @Scopes('tenant:manage')
  @ApiIdempotencyKey()
  @Operation('Add to a balance, or correct it', {
    status: 201,
    reply: ToppedUpDto,
    errors: { ...errors, 409: [NOT_PREPAID, BALANCE_OUT_OF_RANGE] },
  })
  topUp(
    @Caller() caller: Principal,
    @IdParam(TENANT_ID) tenantId: string,
    @Body() body: TopUpDto,
    @Headers('Idempotency-Key') idempotencyKey?: string,
  ): Promise<ToppedUpDto> {
    return this.balances.topUp(caller, tenantId, body, idempotencyKey);
  }
}
