import { Injectable } from '@nestjs/common';
import { ExtensionRegistry, NotFoundError } from '#platform';
import { CarrierDriverRegistry } from '../carrier-driver-registry.js';
import type { DecryptedCarrier } from '../carrier-driver.js';
import {
  CARRIER_EVENTS,
  type DeliveryReceipt,
  type InboundMessage,
  inboundParties,
} from '../carrier-events.js';
import type { Carrier } from '../carrier.entity.js';
import type { CarrierType } from '../carrier-types/carrier-definitions.js';
import type { CallbackRequest } from './callback-request.js';
import { CallbackUrlService } from './callback-url.service.js';

/**
 * Takes what carriers report over HTTP. `receive` serves every driver that has a `readCallback`. A driver with a route of
 * its own takes the same three steps with the other methods: load the carrier that the URL names, check the request's
 * signature, and report what it says. A report resolves once it is committed, so await it before answering the carrier.
 */
@Injectable()
export class CarrierCallbacksService {
  constructor(
    private readonly drivers: CarrierDriverRegistry,
    private readonly extensions: ExtensionRegistry,
    private readonly urls: CallbackUrlService,
  ) {}

  /** Resolves with the text to answer with. A wrong token is answered as if there were no such carrier. */
  async receive(carrierId: string, token: string, request: CallbackRequest): Promise<string> {
    const carrier = this.urls.isTokenOf(carrierId, token)
      ? await this.drivers.loadCarrier(carrierId)
      : undefined;
    const report = carrier && (await this.drivers.driverOf(carrier.type).readCallback?.(carrier, request));
    if (!carrier || !report) throw new NotFoundError('Carrier');
    const { receipts = [], inbound = [], answer = '' } = report;
    await Promise.all([
      ...receipts.map((receipt) => this.reportReceipt(carrier, receipt)),
      ...inbound.map((message) => this.reportInbound(carrier, message)),
    ]);
    return answer;
  }

  /** Loads a carrier with its secrets. Throws `NotFoundError` if there is none of this type with the id. */
  async getCarrier<Config extends object>(id: string, type: CarrierType): Promise<DecryptedCarrier<Config>> {
    const carrier = await this.drivers.loadCarrier<Config>(id, type);
    if (!carrier) throw new NotFoundError('Carrier');
    return carrier;
  }

  /** Stores a delivery receipt. It may come more than once, and even before the reply to the send. */
  async reportReceipt(carrier: Carrier, receipt: DeliveryReceipt): Promise<void> {
    await this.extensions.one(CARRIER_EVENTS).onReceipt(carrier.id, receipt);
  }

  /** Stores an inbound message. Give `from` and `to` as the carrier wrote them: this normalizes them. */
  async reportInbound(carrier: Carrier, message: InboundMessage): Promise<void> {
    const parties = inboundParties(carrier, { value: message.from }, { value: message.to });
    await this.extensions.one(CARRIER_EVENTS).onInbound(carrier.id, { ...message, ...parties });
  }
}
