import { Controller, Get } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Scopes } from '#access';
import { Operation } from '#platform';
import { CarrierTypeListDto } from './carrier-types.dto.js';
import { CarrierTypesService } from './carrier-types.service.js';

@ApiTags('Carriers')
@Controller('v1/carrier-types')
export class CarrierTypesController {
  constructor(private readonly carrierTypes: CarrierTypesService) {}

  @Get()
  @Scopes('carriers:read')
  @Operation('List the types of carrier, with what each can do and the config that it takes', {
    reply: CarrierTypeListDto,
  })
  list(): CarrierTypeListDto {
    return this.carrierTypes.list();
  }
}
