import { Body, Controller, Get, Post, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type Principal, Scopes } from '#access';
import { IdParam, Operation } from '#platform';
import { TenantPageQueryDto } from '#tenants';
import { ERASURE_ID } from './erasure.entity.js';
import { CreateErasureDto, ErasureDto, ErasureListDto } from './erasures.dto.js';
import { ErasuresService, NOTHING_NAMED, TENANT_NOT_INACTIVE } from './erasures.service.js';

@ApiTags('Erasures')
@Controller('v1/erasures')
export class ErasuresController {
  constructor(private readonly erasures: ErasuresService) {}

  @Post()
  @Scopes('tenant:manage')
  @Operation("Erase a person's texts and number, or all those of an inactive tenant", {
    description:
      'It cannot be undone. Texts that still wait are canceled. Totals, the ledger and the effect of an opt-out remain.',
    status: 202,
    reply: ErasureDto,
    errors: { 400: NOTHING_NAMED, 404: 'Tenant not found', 409: TENANT_NOT_INACTIVE },
  })
  create(@Caller() caller: Principal, @Body() body: CreateErasureDto): Promise<ErasureDto> {
    return this.erasures.create(caller, body);
  }

  @Get()
  @Scopes('tenant:manage')
  @Operation('List erasures, newest first', { reply: ErasureListDto, errors: { 404: 'Tenant not found' } })
  list(@Caller() caller: Principal, @Query() query: TenantPageQueryDto): Promise<ErasureListDto> {
    return this.erasures.list(caller, query);
  }

  @Get(':erasureId')
  @Scopes('tenant:manage')
  @Operation('Read how far an erasure has come', { reply: ErasureDto, errors: { 404: 'Erasure not found' } })
  get(@Caller() caller: Principal, @IdParam(ERASURE_ID) erasureId: string): Promise<ErasureDto> {
    return this.erasures.get(caller, erasureId);
  }
}
