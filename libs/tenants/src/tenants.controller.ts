import { Body, Controller, Delete, Get, Post, Put, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type Principal, Scopes } from '#access';
import { IdParam, Operation } from '#platform';
import { TENANT_ID } from './tenant.entity.js';
import {
  ChangedTenantDto,
  CreateTenantDto,
  TenantDto,
  TenantListDto,
  TenantQueryDto,
  UpdateTenantDto,
} from './tenants.dto.js';
import { TenantsService } from './tenants.service.js';

const NOT_FOUND = { 404: 'Tenant not found' };
const STATUS_ERRORS = { ...NOT_FOUND, 409: 'This would remove the last working admin credential' };

@ApiTags('Tenants')
@Controller('v1/tenants')
export class TenantsController {
  constructor(private readonly tenants: TenantsService) {}

  @Post()
  @Scopes('tenant:manage')
  @Operation('Create a tenant or a sub-tenant', { status: 201, reply: TenantDto, errors: NOT_FOUND })
  create(@Caller() caller: Principal, @Body() body: CreateTenantDto): Promise<TenantDto> {
    return this.tenants.create(caller, body);
  }

  @Get()
  @Scopes('tenant:manage')
  @Operation('List the tenants in your reach', { reply: TenantListDto, errors: NOT_FOUND })
  list(@Caller() caller: Principal, @Query() query: TenantQueryDto): Promise<TenantListDto> {
    return this.tenants.list(caller, query);
  }

  @Get(':tenantId')
  @Scopes('tenant:manage')
  @Operation('Read a tenant', { reply: TenantDto, errors: NOT_FOUND })
  get(@Caller() caller: Principal, @IdParam(TENANT_ID) tenantId: string): Promise<TenantDto> {
    return this.tenants.get(caller, tenantId);
  }

  @Put(':tenantId')
  @Scopes('tenant:manage')
  @Operation('Rename, suspend or resume a tenant, or set when its texts are redacted', {
    description:
      'While a tenant is not active, its credentials and those below it stop, and its queued texts fail.',
    reply: ChangedTenantDto,
    errors: STATUS_ERRORS,
  })
  update(
    @Caller() caller: Principal,
    @IdParam(TENANT_ID) tenantId: string,
    @Body() body: UpdateTenantDto,
  ): Promise<ChangedTenantDto> {
    return this.tenants.update(caller, tenantId, body);
  }

  @Delete(':tenantId')
  @Scopes('tenant:manage')
  @Operation('Make a tenant inactive; its data is kept', { reply: ChangedTenantDto, errors: STATUS_ERRORS })
  deactivate(@Caller() caller: Principal, @IdParam(TENANT_ID) tenantId: string): Promise<ChangedTenantDto> {
    return this.tenants.update(caller, tenantId, { status: 'inactive' });
  }
}
