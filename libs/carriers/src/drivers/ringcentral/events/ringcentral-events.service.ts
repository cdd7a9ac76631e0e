import { Injectable } from '@nestjs/common';
import {
  DatabaseService,
  ExtensionRegistry,
  ForbiddenError,
  InvalidInputError,
  OK,
  type OkDto,
  sha256,
} from '#platform';
import { CarrierDriverRegistry } from '../../../carrier-driver-registry.js';
import { CARRIER_EVENTS } from '../../../carrier-events.js';
import { objectOf } from '../../../http-replies.js';
import { inboundMessageOf } from '../message-store-records.js';

/** The whole reply to a handshake must fit in 1,024 bytes. */
const VALIDATION_TOKEN = /^[\x20-\x7e]{1,512}$/;

const FIND = `SELECT carrier_id AS "carrierId" FROM ringcentral_connections WHERE verification_hash = ANY ($1)`;

/** The short wait lets one read serve a burst of events, within RingCentral's 50 reads a minute. */
const READ_STORE_SOON = `
  UPDATE ringcentral_connections SET store_due_at = least(store_due_at, now() + interval '1.5 seconds')
  WHERE carrier_id = $1`;

export interface RingCentralEventRequest {
  readonly validationToken: string | undefined;
  readonly verificationToken: string | undefined;
  readonly body: unknown;
}

/** Takes what RingCentral posts to a subscription's address. */
@Injectable()
export class RingCentralEventsService {
  constructor(
    private readonly database: DatabaseService,
    private readonly drivers: CarrierDriverRegistry,
    private readonly extensions: ExtensionRegistry,
  ) {}

  /** `echo` gives a handshake its token back. */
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
    const [connection] = await this.database.query<{ carrierId: string }>(FIND, [hashes]);
    const carrier = connection && (await this.drivers.load(connection.carrierId));
    if (!carrier) throw new ForbiddenError('invalid_verification_token', 'Invalid verification token');
    const message = inboundMessageOf(carrier, objectOf(event));
    if (message) await this.extensions.one(CARRIER_EVENTS).onInbound(carrier.id, message);
    // Any other event says only that something changed.
    else await this.database.query(READ_STORE_SOON, [carrier.id]);
    return OK;
  }
}
