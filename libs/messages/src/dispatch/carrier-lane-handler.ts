import { Injectable } from '@nestjs/common';
import { CarrierDriverRegistry, type DecryptedCarrier, isResting, RoutingService } from '#carriers';
import { type Lane, type LaneHandler, LaneTurn, WakeUpSignal } from '#platform';
import { LaneReader } from '../queue/lane-reader.js';
import { type LeasedMessage, MessageQueueRepository } from '../queue/message-queue.repository.js';
import { MessageSlicesRepository } from '../queue/message-slices.repository.js';
import { MessageDispatcher } from './message-dispatcher.js';
import { unroutedLane } from './unrouted-lane.js';

/** How many messages a turn holds at once when it sends nothing, and only moves them to other lanes or fails them. */
const REROUTING_CAPACITY = 500;

/**
 * Works through a carrier's lane: the messages that wait for that carrier. A worker calls `takeTurn` when the lane is
 * woken. The turn leases due messages, as many at once as the carrier can take, and hands each to `MessageDispatcher`.
 */
@Injectable()
export class CarrierLaneHandler implements LaneHandler {
  readonly kind = 'carrier';

  constructor(
    private readonly queue: MessageQueueRepository,
    private readonly slices: MessageSlicesRepository,
    private readonly drivers: CarrierDriverRegistry,
    private readonly routing: RoutingService,
    private readonly dispatcher: MessageDispatcher,
  ) {}

  async findOverdueLanes(): Promise<Lane[]> {
    const lanes = await this.slices.findDueLanes();
    return lanes.map(({ id, carrier }) =>
      carrier ? this.drivers.laneOf({ id, ...carrier }) : unroutedLane(id),
    );
  }

  async takeTurn({ id }: Lane, stop: AbortSignal, wakeUps: WakeUpSignal): Promise<boolean> {
    let carrier = await this.drivers.loadCarrier(id);
    // The circuit breaker is open and no other carrier could take over, so reading the backlog would achieve nothing.
    if (carrier?.isActive && isResting(carrier) && !(await this.routing.hasAlternative(id))) return false;

    const versionAtStart = versionOf(carrier);
    const reader = new LaneReader(id, this.slices, this.queue);
    let leaseCount = 0;
    const isUnchanged = async (): Promise<boolean> => {
      if (leaseCount++ > 0) carrier = await this.drivers.loadCarrier(id);
      return versionOf(carrier) === versionAtStart;
    };
    const lease = async (limit: number): Promise<LeasedMessage[]> => {
      const held = await this.findHeldSenders(carrier);
      return held === 'all' ? [] : reader.lease(limit, held, isUnchanged);
    };
    const turn = new LaneTurn(
      {
        capacity: this.capacityOf(carrier),
        lease,
        handle: async (message) => {
          await this.dispatcher.dispatch(id, carrier, message);
          reader.markDealtWith(message);
        },
        renew: (messages) => this.queue.renewLeases(messages),
        isOver: () => versionOf(carrier) !== versionAtStart,
      },
      stop,
      wakeUps,
    );
    const hasMore = await turn.run();
    await reader.close();
    // A carrier that has changed gets a new turn, with the capacity that suits it now.
    return hasMore || reader.hasSkipped || versionOf(carrier) !== versionAtStart;
  }

  /** Finds the senders that have used up the carrier's allowance. Their messages stay queued, in order and untouched. */
  private async findHeldSenders(carrier: DecryptedCarrier | undefined): Promise<readonly string[] | 'all'> {
    if (!carrier?.isActive || isResting(carrier)) return [];
    const held = (await this.drivers.driverOf(carrier.type).heldSenders?.(carrier)) ?? [];
    return carrier.numbers.length > 0 && carrier.numbers.every((number) => held.includes(number))
      ? 'all'
      : held;
  }

  private capacityOf(carrier: DecryptedCarrier | undefined): number {
    if (!carrier?.isActive || isResting(carrier)) return REROUTING_CAPACITY;
    // The circuit breaker is half open, so the carrier is probed with one message at a time.
    if (carrier.failures > 0) return 1;
    // A leased message can be neither canceled nor overtaken, so at most a second's worth of throughput is leased.
    return Math.min(
      this.drivers.driverOf(carrier.type).capacity(carrier),
      Math.ceil(carrier.segmentsPerSecond ?? Infinity),
    );
  }
}

/** Returns a value that changes whenever the carrier's settings or the state of its circuit breaker do. */
function versionOf(carrier: DecryptedCarrier | undefined): string {
  return carrier ? [carrier.updatedAt.getTime(), isResting(carrier), carrier.failures > 0].join() : '';
}
