import { setTimeout as sleep } from 'node:timers/promises';
import { SECOND } from '#platform';
import type { BindRequest, SmppSession } from '#smpp';
import type { SmppConfig } from './smpp-config.js';
import type { SmppHost } from './smpp-hosts.js';
import { TransmitterPool } from './transmitter-pool.js';

/** How long a bind that has been replaced stays open, for the replies and receipts of what was last sent on it. */
const LINGER_MS = 10 * SECOND;

/** The binds that each `bind` setting needs, in the order in which they are made. */
const BIND_COMMANDS = {
  transceiver: ['bind_transceiver'],
  pair: ['bind_transmitter', 'bind_receiver'],
  transmitter: ['bind_transmitter'],
  receiver: ['bind_receiver'],
} as const;

/** One of the binds that a config asks for, with the latest session that was made for it. */
export interface Bind {
  readonly command: BindRequest['command'];
  session?: SmppSession;
  host?: SmppHost;
  /** When the session was bound, by `performance.now()`. */
  boundAt?: number;
}

export const isOpen = ({ session }: Bind): boolean => session?.isOpen === true;

/** The binds of one carrier, open or not. `SmppCarrierConnection` decides when and where to make them. */
export class BindSet {
  readonly all: readonly Bind[];
  readonly transmitters: TransmitterPool;

  private readonly commands: readonly Bind['command'][];
  private readonly lingering = new Set<SmppSession>();

  constructor({ bind, binds = 1, window }: SmppConfig) {
    this.commands = BIND_COMMANDS[bind];
    // Transmitters and receivers alternate, so that a carrier that allows fewer binds still gets some of each.
    this.all = Array.from({ length: binds }, () => this.commands.map((command) => ({ command }))).flat();
    this.transmitters = new TransmitterPool(window);
  }

  get open(): Bind[] {
    return this.all.filter(isOpen);
  }

  /** Whether the carrier can do its work, which takes one open bind of each kind. */
  get isUp(): boolean {
    return this.commands.every((command) => this.hasOpen(command));
  }

  /** Returns the binds that are not open on this host: first those of a kind that has none open, last those that are open. */
  findMissingOn(host: SmppHost): Bind[] {
    const isFirstOfMissingKind = (bind: Bind): boolean =>
      !this.hasOpen(bind.command) && this.all.indexOf(bind) < this.commands.length;
    const rank = (bind: Bind): number => (isOpen(bind) ? 2 : isFirstOfMissingKind(bind) ? 0 : 1);
    return this.all.filter((bind) => !isOpen(bind) || bind.host !== host).sort((a, b) => rank(a) - rank(b));
  }

  /** Returns when the oldest open session of this kind on this host was bound, or Infinity if there is none. */
  findOldestBoundAt(host: SmppHost, command: Bind['command']): number {
    const alike = this.open.filter((bind) => bind.host === host && bind.command === command);
    return Math.min(...alike.map(({ boundAt = Infinity }) => boundAt));
  }

  /** Gives a bind its new session. If the old one is still open, it gets no new messages and is unbound a little later. */
  setSession(bind: Bind, session: SmppSession, host: SmppHost): void {
    const old = bind.session;
    Object.assign(bind, { session, host, boundAt: performance.now() });
    if (bind.command !== 'bind_receiver') this.transmitters.add(session);
    if (!old?.isOpen) return;
    this.transmitters.remove(old);
    this.lingering.add(old);
    void old.closed.then(() => this.lingering.delete(old));
    void sleep(LINGER_MS, undefined, { ref: false }).then(() => old.drainAndUnbind('The bind was replaced'));
  }

  async close(): Promise<void> {
    const sessions = [...this.all.flatMap(({ session }) => session ?? []), ...this.lingering];
    await Promise.all(sessions.map((session) => session.unbind('The bind was closed')));
  }

  private hasOpen(command: Bind['command']): boolean {
    return this.all.some((bind) => bind.command === command && isOpen(bind));
  }
}
