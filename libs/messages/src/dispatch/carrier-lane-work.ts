import { type CarrierDriverRegistry, type DecryptedCarrier, isResting, type Route } from '#carriers';
import { LaneTurn, type LaneWork, type WakeUpSignal } from '#platform';
import type { LaneReader } from '../queue/lane-reader.js';
import { HandoverInbox } from './handover-inbox.js';
import type { MessageDispatcher } from './message-dispatcher.js';
import type { OpenLane, OutgoingMessage, Reservation } from './open-lanes.js';

/** How many messages a turn holds at once when it sends nothing, and only moves them to other lanes or fails them. */
const REROUTING_CAPACITY = 500;
/** A message that comes between two turns waits for a job, so a busy lane changes turns seldom. */
const TURN_MS = 25_000;
/** After this long, a lease reads the queue even with no wake-up, for retries and for what other processes have stored. */
const READ_EVERY_MS = 100;

/**
 * The work of one turn on a carrier's lane, which `LaneTurn` drives. Its messages come from the queue, or straight from
 * intake while the queue is empty (see `OpenLanes`). The turn lasts only as long as the carrier stays as it was.
 */
export class CarrierLaneWork implements LaneWork<OutgoingMessage>, OpenLane {
  readonly capacity: number;
  readonly turnMs = TURN_MS;

  private readonly startedAt = Date.now();
  private readonly versionAtStart: string;
  private readonly inbox: HandoverInbox;
  private lastRead?: { at: number; wakeUps: number; ranDry: boolean };
  /** How many messages are being sent, and how many a read of the queue that is under way may add. */
  private inProgress = 0;

  constructor(
    private carrier: DecryptedCarrier | undefined,
    private readonly reader: LaneReader,
    private readonly drivers: CarrierDriverRegistry,
    private readonly dispatcher: MessageDispatcher,
    wakeUps: WakeUpSignal,
  ) {
    this.capacity = this.capacityOf(carrier);
    this.versionAtStart = versionOf(carrier);
    this.inbox = new HandoverInbox(wakeUps, (sliceIds) => reader.dropSlices(sliceIds));
  }

  /** Tells whether messages have been queued since the turn last read the queue. */
  get hasMissedWakeUp(): boolean {
    return this.inbox.otherWakeUps > (this.lastRead?.wakeUps ?? 0);
  }

  isOver(): boolean {
    return versionOf(this.carrier) !== this.versionAtStart;
  }

  /** A carrier that paces or holds its messages gets none this way, since they could then no longer be canceled. */
  reserve(route: Route, count: number): Reservation | undefined {
    const { carrier } = this;
    if (!carrier || carrier.segmentsPerSecond !== null || this.drivers.driverOf(carrier.type).heldSenders)
      return undefined;
    const isReady = route.failures === 0 && !isResting(route) && versionOf(route) === this.versionAtStart;
    // Half of the capacity is left for what has been queued since the last read.
    const limit = this.hasMissedWakeUp ? this.capacity / 2 : this.capacity;
    const hasRoom = this.lastRead?.ranDry && this.inProgress + this.inbox.size + count <= limit;
    return isReady && hasRoom && Date.now() - this.startedAt < TURN_MS
      ? this.inbox.reserve(count)
      : undefined;
  }

  /** What was queued before a handover is leased first. The queue is not read if it cannot have gained anything. */
  async lease(limit: number): Promise<OutgoingMessage[]> {
    const { lastRead, inbox } = this;
    const isKnownEmpty =
      lastRead?.ranDry && lastRead.wakeUps === inbox.otherWakeUps && Date.now() - lastRead.at < READ_EVERY_MS;
    const room = limit - inbox.size;
    // A queue that was empty last time gets half of the room, so that handovers can go on while it is read.
    const share = lastRead?.ranDry && inbox.isInUse ? Math.ceil(room / 2) : room;
    const wanted = isKnownEmpty && inbox.isInUse ? 0 : Math.max(share, 0);
    this.inProgress += wanted;
    const queued = wanted > 0 ? await this.readQueue(wanted) : [];
    const messages = [...queued, ...inbox.take()];
    this.inProgress += messages.length - wanted;
    return messages;
  }

  async handle(outgoing: OutgoingMessage): Promise<void> {
    try {
      // If the carrier has changed, the routes that came with a handover are out of date.
      const current = this.isOver() ? { message: outgoing.message } : outgoing;
      await this.dispatcher.dispatch(this.reader.lane, this.carrier, current);
    } finally {
      this.inProgress--;
    }
    this.reader.markDealtWith(outgoing.message);
    this.inbox.markDealtWith(outgoing);
  }

  renew(outgoing: OutgoingMessage[]): Promise<unknown> {
    return this.reader.renewLeases(outgoing.map(({ message }) => message));
  }

  /** Sends what was handed over as the turn ended. Those messages are leased, and would pass for possibly sent if left. */
  async finishHandovers(): Promise<void> {
    await this.inbox.waitUntilFilled();
    if (this.inbox.size === 0) return;
    const rest: LaneWork<OutgoingMessage> = {
      capacity: this.capacity,
      lease: () => Promise.resolve(this.inbox.take()),
      handle: (outgoing) => this.handle(outgoing),
      renew: (outgoing) => this.renew(outgoing),
    };
    await new LaneTurn(rest, new AbortController().signal).run();
  }

  private async readQueue(limit: number): Promise<OutgoingMessage[]> {
    const [at, wakeUps, isFirst] = [Date.now(), this.inbox.otherWakeUps, this.lastRead === undefined];
    const isUnchanged = async (): Promise<boolean> => {
      if (!isFirst) this.carrier = await this.drivers.loadCarrier(this.reader.lane);
      return !this.isOver();
    };
    const held = await this.findHeldSenders();
    const leased = held === 'all' ? [] : await this.reader.lease(limit, held, isUnchanged);
    this.lastRead = { at, wakeUps, ranDry: this.reader.isDrained };
    return leased.map((message) => ({ message }));
  }

  /** Finds the senders that have used up the carrier's allowance. Their messages stay queued, in order and untouched. */
  private async findHeldSenders(): Promise<readonly string[] | 'all'> {
    const { carrier } = this;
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
function versionOf(carrier: Pick<Route, 'updatedAt' | 'restingUntil' | 'failures'> | undefined): string {
  return carrier ? [carrier.updatedAt.getTime(), isResting(carrier), carrier.failures > 0].join() : '';
}
