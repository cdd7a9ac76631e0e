import { Injectable } from '@nestjs/common';
import { CarrierDriverRegistry, type DecryptedCarrier, isResting, RoutingService } from '#carriers';
import { type Lane, type LaneHandler, LaneTurn } from '#platform';
import { MessageDispatcher } from './message-dispatcher.js';
import { type LeasedMessage, MessageQueueRepository } from './message-queue.repository.js';
import { unroutedLane } from './unrouted-lane.js';

/** For a turn that only moves texts to other lanes. */
const MOVING_CAPACITY = 500;

@Injectable()
export class CarrierLaneHandler implements LaneHandler {
  readonly kind = 'carrier';

  constructor(
    private readonly queue: MessageQueueRepository,
    private readonly drivers: CarrierDriverRegistry,
    private readonly routing: RoutingService,
    private readonly dispatcher: MessageDispatcher,
  ) {}

  async overdue(): Promise<Lane[]> {
    const lanes = await this.queue.dueLanes();
    return lanes.map(({ id, carrier }) =>
      carrier ? this.drivers.laneOf({ id, ...carrier }) : unroutedLane(id),
    );
  }

  async takeTurn({ id }: Lane, stop: AbortSignal): Promise<boolean> {
    const first = await this.drivers.load(id);
    // With nowhere else to go, a backlog is better left unread until the rest is over.
    if (first?.isActive && isResting(first) && !(await this.routing.hasAlternative(id))) return false;

    const state = stateOf(first);
    let carrier = first;
    let loads = 0;
    const lease = async (limit: number): Promise<LeasedMessage[]> => {
      if (loads++ > 0) carrier = await this.drivers.load(id);
      return stateOf(carrier) === state ? this.take(id, carrier, limit) : [];
    };
    const turn = new LaneTurn(
      {
        capacity: this.capacityOf(first),
        lease,
        handle: (message) => this.dispatcher.dispatch(id, carrier, message),
        renew: (messages) => this.queue.renew(messages),
      },
      stop,
    );
    // A carrier that changed gets a new turn, with the capacity that suits it now.
    return (await turn.take()) || stateOf(carrier) !== state;
  }

  /** The backlog of a sender that must wait stays as it is: queued, in order and unwritten. */
  private async take(
    lane: string,
    carrier: DecryptedCarrier | undefined,
    limit: number,
  ): Promise<LeasedMessage[]> {
    if (!carrier?.isActive || isResting(carrier)) return this.queue.take(lane, limit, []);
    const held = (await this.drivers.of(carrier.type).heldSenders?.(carrier)) ?? [];
    const areAllHeld = carrier.numbers.length > 0 && carrier.numbers.every((number) => held.includes(number));
    return areAllHeld ? [] : this.queue.take(lane, limit, held);
  }

  private capacityOf(carrier: DecryptedCarrier | undefined): number {
    if (!carrier?.isActive || isResting(carrier)) return MOVING_CAPACITY;
    if (carrier.failures > 0) return 1;
    // No more than a second's worth waits in hand, where it could not be cancelled or overtaken.
    return Math.min(
      this.drivers.of(carrier.type).capacity(carrier),
      Math.ceil(carrier.segmentsPerSecond ?? Infinity),
    );
  }
}

function stateOf(carrier: DecryptedCarrier | undefined): string {
  return carrier ? [carrier.updatedAt.getTime(), isResting(carrier), carrier.failures > 0].join() : '';
}
