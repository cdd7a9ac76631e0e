import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { givenFields } from '#platform';
import { CarrierDriverRegistry } from '../carrier-driver-registry.js';
import type { DecryptedCarrier } from '../carrier-driver.js';
import { CARRIER_ID } from '../carrier.entity.js';
import { CarriersService } from '../carriers.service.js';
import { CarrierConfigService } from '../config/carrier-config.service.js';
import type {
  CarrierPreviewDto,
  PreviewCarrierDto,
  PreviewNewCarrierDto,
  SampleMessageDto,
} from './carrier-preview.dto.js';

/** The body has characters that each place in a request must escape, so that the preview shows how it does. */
const SAMPLE = {
  messageId: 'msg_5f1c9a07d3e2',
  from: '+15550001111',
  to: '+15551234567',
  body: 'Fish & "chips" at 6?',
};

/** Validates a config as a save would, and shows the request that its driver would make. It saves and sends nothing. */
@Injectable()
export class CarrierPreviewService {
  constructor(
    private readonly carriers: CarriersService,
    private readonly configs: CarrierConfigService,
    private readonly drivers: CarrierDriverRegistry,
  ) {}

  async previewNew({ type, config: given = {}, message }: PreviewNewCarrierDto): Promise<CarrierPreviewDto> {
    const config = await this.configs.validateNew(type, given);
    return this.preview({ id: CARRIER_ID.example, type, numbers: [], config }, message);
  }

  async previewSaved(
    caller: Principal,
    id: string,
    { config: changes, message }: PreviewCarrierDto,
  ): Promise<CarrierPreviewDto> {
    const carrier = this.drivers.decrypt(await this.carriers.find(caller, id));
    const config = changes ? await this.configs.validateChanged(carrier, changes) : carrier.config;
    return this.preview({ ...carrier, config }, message);
  }

  private preview(
    carrier: Pick<DecryptedCarrier, 'id' | 'type' | 'numbers' | 'config'>,
    given: SampleMessageDto = {},
  ): CarrierPreviewDto {
    const from = carrier.numbers[0] ?? SAMPLE.from;
    const message = { ...SAMPLE, from, flash: null, carrierOptions: null, ...givenFields(given) };
    return this.drivers.driverOf(carrier.type).preview?.(carrier, message) ?? { warnings: [] };
  }
}
