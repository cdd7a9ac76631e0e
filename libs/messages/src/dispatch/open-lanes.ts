import { Injectable } from '@nestjs/common';
import type { Route, RouteTable } from '#carriers';
import type { LeasedMessage } from '../queue/message-queue.repository.js';

/** A message that a turn is about to send. One that was handed over at intake brings the routes that were read then. */
export interface OutgoingMessage {
  readonly message: LeasedMessage;
  readonly routes?: RouteTable;
}

/** Room in a running turn. It must be filled, if need be with nothing, because the turn cannot end before that. */
export interface Reservation {
  /** `sliceIds` are the slices that hold these messages and no others. */
  fill(messages: readonly OutgoingMessage[], sliceIds: readonly number[]): void;
}

export interface OpenLane {
  /** Returns nothing unless the turn can send this many messages at once, and has no backlog. */
  reserve(route: Route, count: number): Reservation | undefined;
}

/**
 * The carriers' lanes whose turns are running in this process. Where the API runs in it too, intake stores a message as
 * already leased and hands it straight to the turn. That saves a write and five queries on the way to the carrier.
 */
@Injectable()
export class OpenLanes {
  private readonly lanes = new Map<string, OpenLane>();

  /** Returns the function that closes the lane again. */
  open(carrierId: string, lane: OpenLane): () => void {
    this.lanes.set(carrierId, lane);
    return () => {
      if (this.lanes.get(carrierId) === lane) this.lanes.delete(carrierId);
    };
  }

  reserve(route: Route, count: number): Reservation | undefined {
    return this.lanes.get(route.id)?.reserve(route, count);
  }
}
