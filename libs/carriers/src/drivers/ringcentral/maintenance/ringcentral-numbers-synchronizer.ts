import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import { SYSTEM } from '#access';
import { CarrierCircuitBreaker } from '../../../carrier-circuit-breaker.js';
import { CarriersService } from '../../../carriers.service.js';
import { findCallQueueWarning, NO_SENDERS, readAccountId, readSenders } from '../api/account.js';
import { RingCentralApiClient } from '../api/ringcentral-api-client.js';
import { RingCentralError } from '../api/ringcentral-error.js';
import { RingCentralConnectionsRepository } from '../connection/ringcentral-connections.repository.js';
import {
  type DecryptedConnection,
  RingCentralConnectionsService,
} from '../connection/ringcentral-connections.service.js';

/** Whether a carrier's numbers are still those that RingCentral listed, and not somebody's own choice. */
export function usesListedNumbers({ carrier: { numbers }, senders }: DecryptedConnection): boolean {
  return numbers.length === 0 || isDeepStrictEqual(numbers, senders);
}

/**
 * Keeps a carrier's numbers in step with those that its RingCentral user may send from, unless somebody has chosen the
 * carrier's numbers by hand.
 */
@Injectable()
export class RingCentralNumbersSynchronizer {
  constructor(
    private readonly api: RingCentralApiClient,
    private readonly connections: RingCentralConnectionsService,
    private readonly connectionsRepository: RingCentralConnectionsRepository,
    private readonly carriers: CarriersService,
    private readonly circuitBreaker: CarrierCircuitBreaker,
  ) {}

  async synchronize(connection: DecryptedConnection): Promise<void> {
    const call = this.api.forConnection(connection);
    if (connection.accountId === null)
      await this.connectionsRepository.update(connection, { accountId: await readAccountId(call) });
    const senders = await readSenders(call);
    // An empty list must not be stored: a carrier with no numbers accepts any sender.
    if (senders.length === 0) throw new RingCentralError(NO_SENDERS);

    const current = await this.connections.requireUsable({ id: connection.id });
    if (usesListedNumbers(current) && !isDeepStrictEqual(current.carrier.numbers, senders))
      await this.carriers.update(SYSTEM, current.carrierId, { numbers: senders });
    await this.connectionsRepository.update(connection, { senders });
    const warning = await findCallQueueWarning(
      call,
      usesListedNumbers(current) ? senders : current.carrier.numbers,
    );
    if (warning) await this.circuitBreaker.recordError(current.carrierId, warning);
  }
}
