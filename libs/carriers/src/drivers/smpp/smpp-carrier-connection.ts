import { setTimeout as sleep } from 'node:timers/promises';
import { describeError, MINUTE, SECOND } from '#platform';
import { type BindRequest, CommandStatus, type SmppSession } from '#smpp';
import { MonitoredSmppSession } from './monitored-smpp-session.js';
import { BindRefusedError, type SmppBinder } from './smpp-binder.js';
import type { SmppCarrier } from './smpp-config.js';

const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 15 * SECOND;
/** A wrong login is retried slowly, because carriers lock an account that keeps offering a wrong password. */
const WRONG_CREDENTIALS_RETRY_MS = MINUTE;
const WRONG_CREDENTIALS: readonly number[] = [CommandStatus.ESME_RINVPASWD, CommandStatus.ESME_RINVSYSID];
/** A bind must last this long to reset the back-off. */
const STABLE_MS = 10 * SECOND;
const FIRST_BIND_WAIT_MS = 3 * SECOND;

/** The binds that each `bind` setting needs. The one that submits comes first. */
const BIND_COMMANDS = {
  transceiver: ['bind_transceiver'],
  pair: ['bind_transmitter', 'bind_receiver'],
} as const;

export interface ConnectionEvents {
  onBound(): void;
  onDown(error: string, retryInMs: number): void;
}

/**
 * Keeps one carrier bound until it is closed, with one transceiver session or with a transmitter and a receiver. When a
 * bind fails or is lost, it binds again with exponential back-off.
 */
export class SmppCarrierConnection {
  /** Why the connection was last down. */
  lastError = 'The bind is still being made';

  private readonly commands: readonly BindRequest['command'][];
  private readonly sessions: (SmppSession | undefined)[] = [];
  private readonly closing = new AbortController();
  private readonly firstBind: Promise<unknown>;
  private monitored?: MonitoredSmppSession;
  private binding?: Promise<void>;
  private retryTimer?: NodeJS.Timeout;
  private retryMs = FIRST_RETRY_MS;

  constructor(
    readonly carrier: SmppCarrier,
    private readonly binder: SmppBinder,
    private readonly events?: ConnectionEvents,
  ) {
    this.commands = BIND_COMMANDS[carrier.config.bind];
    this.firstBind = Promise.race([this.bind(), sleep(FIRST_BIND_WAIT_MS, undefined, { ref: false })]);
  }

  get isBound(): boolean {
    return this.commands.every((_, index) => this.sessions[index]?.isOpen);
  }

  get isClosed(): boolean {
    return this.closing.signal.aborted;
  }

  /** Returns the session to submit on, or undefined if it is down. It waits only for the very first bind. */
  async getTransmitter(): Promise<MonitoredSmppSession | undefined> {
    await this.firstBind;
    const [session] = this.sessions;
    if (!session?.isOpen) return undefined;
    if (this.monitored?.session !== session) this.monitored = new MonitoredSmppSession(session);
    return this.monitored;
  }

  /** Binds now if need be, and sends enquire_link on each session. Throws an error that names the cause. */
  async check(): Promise<void> {
    if (!this.isBound) await this.bind();
    if (!this.isBound) throw new Error(this.lastError);
    for (const session of this.sessions) await session?.request({ command: 'enquire_link' });
  }

  async close(): Promise<void> {
    this.closing.abort();
    clearTimeout(this.retryTimer);
    await this.binding;
    await Promise.all(this.sessions.flatMap((session) => session?.unbind('The bind was closed') ?? []));
  }

  private bind(): Promise<void> {
    clearTimeout(this.retryTimer);
    return (this.binding ??= this.bindMissing().finally(() => (this.binding = undefined)));
  }

  private async bindMissing(): Promise<void> {
    try {
      for (const [index, command] of this.commands.entries()) {
        if (this.sessions[index]?.isOpen) continue;
        await this.sessions[index]?.closed;
        this.sessions[index] = this.rebindOnClose(
          await this.binder.bind(this.carrier, command, this.closing.signal),
        );
      }
      if (this.isBound) this.events?.onBound();
      else this.retryLater(this.lastError);
    } catch (error) {
      const hasWrongCredentials =
        error instanceof BindRefusedError && WRONG_CREDENTIALS.includes(error.status);
      this.retryLater(describeError(error), hasWrongCredentials ? WRONG_CREDENTIALS_RETRY_MS : undefined);
    }
  }

  private rebindOnClose(session: SmppSession): SmppSession {
    const boundAt = performance.now();
    void session.closed.then((reason) => {
      if (performance.now() - boundAt > STABLE_MS) this.retryMs = FIRST_RETRY_MS;
      this.retryLater(`The bind was lost: ${reason}`);
    });
    return session;
  }

  private retryLater(error: string, waitMs = this.retryMs): void {
    this.lastError = error;
    if (this.isClosed) return;
    this.retryMs = Math.min(2 * this.retryMs, LONGEST_RETRY_MS);
    clearTimeout(this.retryTimer);
    this.retryTimer = setTimeout(() => void this.bind(), waitMs);
    this.events?.onDown(error, waitMs);
  }
}
