import { Injectable } from '@nestjs/common';
import { configFormOf } from '../config/config-form.js';
import { configSchemaOf } from '../config/config-schema.js';
import { CARRIER_DEFINITIONS } from './carrier-definitions.js';
import type { CarrierTypeDto, CarrierTypeListDto } from './carrier-types.dto.js';

/** Describes each type of carrier from its definition. The definitions never change, so this is done once. */
@Injectable()
export class CarrierTypesService {
  private readonly carrierTypes = CARRIER_DEFINITIONS.map((definition): CarrierTypeDto => ({
    type: definition.type,
    label: definition.label,
    summary: definition.summary,
    capabilities: definition.capabilities,
    configSchema: configSchemaOf(definition),
    configForm: configFormOf(definition),
    hasPreview: 'preview' in definition.driver.prototype,
  }));

  list(): CarrierTypeListDto {
    return { carrierTypes: this.carrierTypes };
  }
}
