import { Injectable } from '@nestjs/common';
import { HOUR, PeriodicTask, SECOND } from '#platform';
import { joinParts, type MessagePart, type PartPosition } from '#smpp';
import { CarrierCallbacksService } from '../../../callbacks/carrier-callbacks.service.js';
import { CarrierDriverRegistry } from '../../../carrier-driver-registry.js';
import { inboundParties } from '../../../carrier-events.js';
import type { Carrier } from '../../../carrier.entity.js';
import {
  type ConcatenatedMessage,
  SegmentReassemblyService,
} from '../../../reassembly/segment-reassembly.service.js';
import { VonageJoinedPartsRepository } from './vonage-joined-parts.repository.js';

interface InboundPart {
  readonly from: string;
  readonly to: string;
  readonly position: PartPosition;
  readonly part: MessagePart & { readonly ref: string };
}

/**
 * Joins long inbound messages, of which Vonage posts each part by itself. Vonage may post a part again after its message
 * has been stored, so the ids of the joined parts are remembered. Otherwise the repeat would start a new message.
 */
@Injectable()
export class VonagePartsService {
  constructor(
    private readonly reassembly: SegmentReassemblyService,
    private readonly joinedParts: VonageJoinedPartsRepository,
    private readonly drivers: CarrierDriverRegistry,
    private readonly callbacks: CarrierCallbacksService,
  ) {}

  /** Resolves once the part is stored, and with it the message if this was the last part to come. */
  async add(carrier: Carrier, { from, to, position, part }: InboundPart): Promise<void> {
    if ((await this.joinedParts.findAmong(carrier.id, [part.ref])).length > 0) return;
    // An erasure finds a person's waiting parts by the normalized number.
    const parties = inboundParties(carrier, { value: from }, { value: to });
    await this.reassembly.addPart(
      { side: 'vonage', ownerId: carrier.id, ...parties, position, part },
      (message) => this.store(carrier, message),
    );
  }

  /** Stores what did arrive of each message whose other parts never came. */
  @PeriodicTask({ name: "Storing Vonage's inbound texts whose parts stopped coming", everyMs: 5 * SECOND })
  storeIncompleteMessages(): Promise<void> {
    return this.reassembly.processOverdue('vonage', async (message) => {
      const carrier = await this.drivers.loadCarrier(message.ownerId);
      if (carrier) await this.store(carrier, message);
    });
  }

  @PeriodicTask({ name: "Forgetting the ids of Vonage's inbound parts", everyMs: HOUR })
  forgetOldParts(stop: AbortSignal): Promise<void> {
    return this.joinedParts.deleteOld(stop);
  }

  /** This is safe to repeat, because the message takes the id of its first part. */
  private async store(carrier: Carrier, { from, to, parts }: ConcatenatedMessage): Promise<void> {
    const refs = parts.flatMap(({ ref }) => ref ?? []);
    // A repeat that came just as its message was being stored has passed the check in `add`.
    const joined = await this.joinedParts.findAmong(carrier.id, refs);
    const fresh = parts.filter(({ ref = '' }) => !joined.includes(ref));
    const ref = fresh[0]?.ref;
    if (ref === undefined) return;
    await this.callbacks.reportInbound(carrier, { ref, from, to, body: joinParts(fresh) });
    await this.joinedParts.add(carrier.id, refs);
  }
}
