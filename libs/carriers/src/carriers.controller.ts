import { Body, Controller, Delete, Get, Post, Put, Query } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type Principal, Scopes } from '#access';
import { IdParam, OkDto, Operation } from '#platform';
import { TenantPageQueryDto } from '#tenants';
import { CARRIER_ID } from './carrier.entity.js';
import {
  CarrierDto,
  CarrierListDto,
  CarrierTestDto,
  CreateCarrierDto,
  UpdateCarrierDto,
} from './carriers.dto.js';
import { CarriersService } from './carriers.service.js';

const errors = { 404: 'Carrier not found' };

@ApiTags('Carriers')
@Controller('v1/carriers')
export class CarriersController {
  constructor(private readonly carriers: CarriersService) {}

  @Post()
  @Scopes('carriers:write')
  @Operation('Add a carrier', {
    status: 201,
    reply: CarrierDto,
    errors: {
      404: 'Tenant not found',
      409: 'A tenant and its sub-tenants may add 20 smpp carriers: ask an admin for more',
    },
  })
  create(@Caller() caller: Principal, @Body() body: CreateCarrierDto): Promise<CarrierDto> {
    return this.carriers.create(caller, body);
  }

  @Get()
  @Scopes('carriers:read')
  @Operation('List carriers, with their health', { reply: CarrierListDto })
  list(@Caller() caller: Principal, @Query() query: TenantPageQueryDto): Promise<CarrierListDto> {
    return this.carriers.list(caller, query);
  }

  @Get(':carrierId')
  @Scopes('carriers:read')
  @Operation('Read a carrier', { reply: CarrierDto, errors })
  get(@Caller() caller: Principal, @IdParam(CARRIER_ID) carrierId: string): Promise<CarrierDto> {
    return this.carriers.get(caller, carrierId);
  }

  @Put(':carrierId')
  @Scopes('carriers:write')
  @Operation('Change a carrier', {
    description:
      'Changing where its secrets go, as `host`, `port`, `tls`, `baseUrl` and `url` do, needs them again.',
    reply: CarrierDto,
    errors,
  })
  update(
    @Caller() caller: Principal,
    @IdParam(CARRIER_ID) carrierId: string,
    @Body() body: UpdateCarrierDto,
  ): Promise<CarrierDto> {
    return this.carriers.update(caller, carrierId, body);
  }

  @Delete(':carrierId')
  @Scopes('carriers:write')
  @Operation('Delete a carrier; its queued texts go to another, or fail', { reply: OkDto, errors })
  remove(@Caller() caller: Principal, @IdParam(CARRIER_ID) carrierId: string): Promise<OkDto> {
    return this.carriers.remove(caller, carrierId);
  }

  @Post(':carrierId/test')
  @Scopes('carriers:write')
  @Operation('Try its connection and credentials, without sending', { reply: CarrierTestDto, errors })
  test(@Caller() caller: Principal, @IdParam(CARRIER_ID) carrierId: string): Promise<CarrierTestDto> {
    return this.carriers.test(caller, carrierId);
  }
}
