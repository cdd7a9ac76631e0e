import { Injectable } from '@nestjs/common';
import { CarrierDriverRegistry, isResting, RoutingService } from '#carriers';
import { type Lane, type LaneHandler, LaneTurn, WakeUpSignal } from '#platform';
import { LaneReader } from '../queue/lane-reader.js';
import { MessageQueueRepository } from '../queue/message-queue.repository.js';
import { MessageSlicesRepository } from '../queue/message-slices.repository.js';
import { CarrierLaneWork } from './carrier-lane-work.js';
import { MessageDispatcher } from './message-dispatcher.js';
import { OpenLanes } from './open-lanes.js';
import { unroutedLane } from './unrouted-lane.js';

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
    private readonly openLanes: OpenLanes,
  ) {}

  async findOverdueLanes(): Promise<Lane[]> {
    const lanes = await this.slices.findDueLanes();
    return lanes.map(({ id, carrier }) =>
      carrier ? this.drivers.laneOf({ id, ...carrier }) : unroutedLane(id),
    );
  }

  async takeTurn({ id }: Lane, stop: AbortSignal, wakeUps: WakeUpSignal): Promise<boolean> {
    const carrier = await this.drivers.loadCarrier(id);
    // The circuit breaker is open and no other carrier could take over, so reading the backlog would achieve nothing.
    if (carrier?.isActive && isResting(carrier) && !(await this.routing.hasAlternative(id))) return false;

    const reader = new LaneReader(id, this.slices, this.queue);
    const work = new CarrierLaneWork(carrier, reader, this.drivers, this.dispatcher, wakeUps);
    const closeLane = this.openLanes.open(id, work);
    let lastHandovers: Promise<void> | undefined;
    const onLastLease = (): void => {
      closeLane();
      lastHandovers = work.finishHandovers();
      // A failure is thrown below, once the other messages in progress are done.
      lastHandovers.catch(() => undefined);
    };
    const hasMore = await new LaneTurn(work, stop, wakeUps).run(onLastLease).finally(() => lastHandovers);
    await reader.close();
    // A carrier that has changed gets a new turn, with the capacity that suits it now.
    return hasMore || reader.hasSkipped || work.isOver() || work.hasMissedWakeUp;
  }
}
