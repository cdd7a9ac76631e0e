import { Injectable } from '@nestjs/common';
import type { Principal } from '#access';
import { RoutingService } from '#carriers';
import { isE164, readParties, readParty, toE164, toSender, type WrittenParty } from '#phone';
import { InvalidInputError } from '#platform';
import { fromAddress, type ShortMessage } from '#smpp';

/**
 * Turns the addresses that an SMPP client writes into a message's `from` and `to`. A number in national form is taken
 * to be in the country of the tenant's carrier or of the sender.
 */
@Injectable()
export class ClientAddressParser {
  constructor(private readonly routing: RoutingService) {}

  async parse(
    { tenantId }: Principal,
    message: Pick<ShortMessage, 'source' | 'destination'>,
  ): Promise<{ from: string; to: string }> {
    const [source, destination] = [
      internationalByDefault(message.source),
      internationalByDefault(message.destination),
    ];
    const table = tenantId === null ? undefined : await this.routing.loadRouteTable(tenantId);
    const { ours, handset } = readParties(source, destination, table?.hintsFor(readParty(source)));
    // Digits that fit no country's numbering plan are still taken as international, as they are over HTTP.
    const [from, to] = [
      toSender(ours) ?? asInternational(ours),
      isE164(handset) ? handset : asInternational(handset),
    ];
    if (!to) throw new InvalidInputError('destination_addr must be a phone number', 'to');
    if (!from) throw new InvalidInputError('source_addr must be a number, a short code or a name', 'from');
    return { from, to };
  }
}

/** A client that does not say what kind of number it writes is taken to mean an international one. */
function internationalByDefault(address: ShortMessage['source']): WrittenParty {
  const { value, form = 'international' } = fromAddress(address);
  return { value, form };
}

function asInternational(digits: string): string | undefined {
  return /^[1-9]/.test(digits) ? toE164(`+${digits}`) : undefined;
}
