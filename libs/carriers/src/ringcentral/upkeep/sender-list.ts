import { isDeepStrictEqual } from 'node:util';
import { Injectable } from '@nestjs/common';
import { SYSTEM } from '#access';
import { CarrierHealth } from '../../carrier-health.js';
import { Carriers } from '../../carriers.service.js';
import { callQueueWarning, NO_SENDERS, readAccountId, readSenders } from '../api/account.js';
import { RingCentralApi } from '../api/ringcentral-api.js';
import { RingCentralFault } from '../api/ringcentral-fault.js';
import { type Connection, Connections } from '../connection/connections.js';

/** Whether a carrier's numbers are still those that RingCentral listed, and not somebody's own choice. */
export function followsAccount({ carrier: { numbers }, senders }: Connection): boolean {
  return numbers.length === 0 || isDeepStrictEqual(numbers, senders);
}

/** Keeps a carrier's numbers in step with those that its extension may send from. */
@Injectable()
export class SenderList {
  constructor(
    private readonly api: RingCentralApi,
    private readonly connections: Connections,
    private readonly carriers: Carriers,
    private readonly health: CarrierHealth,
  ) {}

  async refresh(connection: Connection): Promise<void> {
    const call = this.api.of(connection);
    if (connection.accountId === null)
      await this.connections.update(connection, { accountId: await readAccountId(call) });
    const senders = await readSenders(call);
    // An empty list would make the carrier take any sender.
    if (senders.length === 0) throw new RingCentralFault(NO_SENDERS);

    const current = await this.connections.usable({ id: connection.id });
    if (followsAccount(current) && !isDeepStrictEqual(current.carrier.numbers, senders))
      await this.carriers.update(SYSTEM, current.carrierId, { numbers: senders });
    await this.connections.update(connection, { senders });
    const warning = await callQueueWarning(call, followsAccount(current) ? senders : current.carrier.numbers);
    if (warning) await this.health.noteError(current.carrierId, warning);
  }
}
