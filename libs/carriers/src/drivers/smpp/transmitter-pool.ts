import type { SmppSession } from '#smpp';
import { MonitoredSmppSession } from './monitored-smpp-session.js';

/**
 * Shares a carrier's submits among its sessions that can send. A submit takes a place in the emptiest window. While all
 * are full it waits here, and not at one session, so a session that has stalled holds up only what it has been sent.
 */
export class TransmitterPool {
  // A Set keeps insertion order, so the first transmitter is the one that was chosen longest ago.
  private readonly transmitters = new Set<MonitoredSmppSession>();
  private readonly waiting = new Set<(transmitter: MonitoredSmppSession | undefined) => void>();

  constructor(private readonly window: number) {}

  get size(): number {
    return this.transmitters.size;
  }

  /** The session stays in the pool until it ends or is removed. */
  add(session: SmppSession): void {
    if (!session.isOpen) return;
    this.transmitters.add(new MonitoredSmppSession(session));
    session.ended.addEventListener('abort', () => this.remove(session));
    this.serveWaiting();
  }

  remove(session: SmppSession): void {
    for (const each of this.transmitters) if (each.session === session) this.transmitters.delete(each);
    this.serveWaiting();
  }

  hasOtherThan(transmitter: MonitoredSmppSession): boolean {
    return this.size > (this.transmitters.has(transmitter) ? 1 : 0);
  }

  /**
   * Takes a place in a window, which must be given back with `release`. Resolves with undefined if no session is left.
   * A `preferred` session that is still open is taken even if it is full, and queues the submit itself.
   */
  acquire(preferred?: MonitoredSmppSession): Promise<MonitoredSmppSession | undefined> {
    if (preferred?.session.isOpen) {
      preferred.load++;
      return Promise.resolve(preferred);
    }
    return new Promise((resolve) => {
      this.waiting.add(resolve);
      this.serveWaiting();
    });
  }

  release(transmitter: MonitoredSmppSession): void {
    transmitter.load--;
    this.serveWaiting();
  }

  private serveWaiting(): void {
    for (const resolve of this.waiting) {
      const emptiest = this.findEmptiest();
      if (emptiest) {
        if (emptiest.load >= this.window) return;
        emptiest.load++;
        this.transmitters.delete(emptiest);
        this.transmitters.add(emptiest);
      }
      this.waiting.delete(resolve);
      resolve(emptiest);
    }
  }

  private findEmptiest(): MonitoredSmppSession | undefined {
    let emptiest: MonitoredSmppSession | undefined;
    for (const each of this.transmitters) if (each.load < (emptiest?.load ?? Infinity)) emptiest = each;
    return emptiest;
  }
}
