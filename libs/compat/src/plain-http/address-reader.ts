import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { RoutingService } from '#carriers';
import { readParty } from '#phone';
import { type Addresses, type BareForm, readWithHints, readWithoutHints } from './read-addresses.js';

/**
 * Reads the sender and the recipient as a client of Kannel or Jasmin writes them: with a plus, as bare international
 * digits, or in national form. The tenant's carriers are looked up only for a number that they could tell more about.
 */
@Injectable()
export class AddressReader {
  constructor(private readonly routing: RoutingService) {}

  /** `from` is empty if the request names no sender. */
  async read({ tenantId }: Principal, from: string, to: string, form: BareForm): Promise<Addresses> {
    const plain = readWithoutHints(from, to, form);
    if (plain) return plain;
    const table = tenantId === null ? undefined : await this.routing.loadRouteTable(tenantId);
    return readWithHints(from, to, form, table?.hintsFor(readParty({ value: from, form })));
  }
}
