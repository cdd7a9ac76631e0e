import { Injectable } from '@nestjs/common';
import { ExtensionRegistry, ForbiddenError, InvalidInputError, OK, type OkDto, sha256 } from '#platform';
import { CarrierDriverRegistry } from '../../../carrier-driver-registry.js';
import { CARRIER_EVENTS } from '../../../carrier-events.js';
import { objectOf } from '../../../http-helpers/http-replies.js';
import { RingCentralConnectionsRepository } from '../connection/ringcentral-connections.repository.js';
import { inboundMessageOf } from '../message-store-records.js';

/** The token is limited in length because RingCentral requires the whole reply to a handshake to fit in 1,024 bytes. */
const VALIDATION_TOKEN = /^[\x20-\x7e]{1,512}$/;

export interface RingCentralEventRequest {
  readonly validationToken: string | undefined;
  readonly verificationToken: string | undefined;
  readonly body: unknown;
}

/**
 * Handles what RingCentral posts to the webhook subscription's URL. A handshake, which checks a new subscription, has
 * its token echoed. An inbound message is stored. Any other event brings the next poll of the message store forward.
 */
@Injectable()
export class RingCentralEventsService {
  constructor(
    private readonly connectionsRepository: RingCentralConnectionsRepository,
    private readonly drivers: CarrierDriverRegistry,
    private readonly extensions: ExtensionRegistry,
  ) {}

  /** Handles one request. For a handshake, it calls `echo` with the token that the reply must carry. */
  async receive(request: RingCentralEventRequest, echo: (token: string) => void): Promise<OkDto> {
    const { validationToken, verificationToken } = request;
    const event = objectOf(request.body).body;
    if (event === undefined && validationToken !== undefined) {
      if (!VALIDATION_TOKEN.test(validationToken)) throw new InvalidInputError('Invalid Validation-Token');
      echo(validationToken);
      return OK;
    }

    // RingCentral's guides disagree on which of the two headers carries our token.
    const hashes = [verificationToken, validationToken].flatMap((token) => (token ? sha256(token) : []));
    const carrierId = await this.connectionsRepository.findCarrierIdByVerificationHash(hashes);
    const carrier = carrierId && (await this.drivers.loadCarrier(carrierId));
    if (!carrier) throw new ForbiddenError('invalid_verification_token', 'Invalid verification token');
    const message = inboundMessageOf(carrier, objectOf(event));
    if (message) await this.extensions.one(CARRIER_EVENTS).onInbound(carrier.id, message);
    // Any other event says only that something changed, so the message store has to be read.
    else await this.connectionsRepository.scheduleStorePoll(carrier.id);
    return OK;
  }
}
