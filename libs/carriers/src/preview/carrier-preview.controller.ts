import { Body, Controller, Post } from '@nestjs/common';
import { ApiTags } from '@nestjs/swagger';
import { Caller, type Principal, Scopes } from '#access';
import { IdParam, Operation } from '#platform';
import { CARRIER_ID } from '../carrier.entity.js';
import { CarrierPreviewDto, PreviewCarrierDto, PreviewNewCarrierDto } from './carrier-preview.dto.js';
import { CarrierPreviewService } from './carrier-preview.service.js';

@ApiTags('Carriers')
@Controller('v1/carriers')
export class CarrierPreviewController {
  constructor(private readonly previews: CarrierPreviewService) {}

  @Post('preview')
  @Scopes('carriers:write')
  @Operation('Show the request that a new carrier would make for a sample text', { reply: CarrierPreviewDto })
  previewNew(@Body() body: PreviewNewCarrierDto): Promise<CarrierPreviewDto> {
    return this.previews.previewNew(body);
  }

  @Post(':carrierId/preview')
  @Scopes('carriers:write')
  @Operation('Show the request that it would make for a sample text, with any changes to its config', {
    reply: CarrierPreviewDto,
    errors: { 404: 'Carrier not found' },
  })
  previewSaved(
    @Caller() caller: Principal,
    @IdParam(CARRIER_ID) carrierId: string,
    @Body() body: PreviewCarrierDto,
  ): Promise<CarrierPreviewDto> {
    return this.previews.previewSaved(caller, carrierId, body);
  }
}
