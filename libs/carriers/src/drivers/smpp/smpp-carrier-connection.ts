import { setTimeout as sleep } from 'node:timers/promises';
import { describeError, MINUTE, SECOND } from '#platform';
import { type BindRequest, type SmppSession, Status } from '#smpp';
import { BindRefusedError, type SmppBinder } from './dialer.js';
import { MonitoredSmppSession } from './monitored-smpp-session.js';
import type { SmppCarrier } from './smpp-config.js';

const FIRST_RETRY_MS = 250;
const LAST_RETRY_MS = 15 * SECOND;
/** Carriers lock an account that keeps offering a wrong password. */
const WRONG_CREDENTIALS_RETRY_MS = MINUTE;
const WRONG_CREDENTIALS: readonly number[] = [Status.ESME_RINVPASWD, Status.ESME_RINVSYSID];
/** A bind that drops sooner than this does not start the backoff afresh. */
const STABLE_MS = 10 * SECOND;
const FIRST_BIND_WAIT_MS = 3 * SECOND;

/** The one that submits comes first. */
const COMMANDS = {
  transceiver: ['bind_transceiver'],
  pair: ['bind_transmitter', 'bind_receiver'],
} as const;

export interface ConnectionEvents {
  onBound(): void;
  onDown(error: string, retryInMs: number): void;
}

/** A carrier's bind, or pair of binds, kept up until it is closed. */
export class SmppCarrierConnection {
  /** Why it was last down. */
  error = 'The bind is still being made';

  private readonly commands: readonly BindRequest['command'][];
  private readonly links: (SmppSession | undefined)[] = [];
  private readonly closing = new AbortController();
  private readonly firstBind: Promise<unknown>;
  private submitting?: MonitoredSmppSession;
  private binding?: Promise<void>;
  private retry?: NodeJS.Timeout;
  private retryMs = FIRST_RETRY_MS;

  constructor(
    readonly carrier: SmppCarrier,
    private readonly binder: SmppBinder,
    private readonly events?: ConnectionEvents,
  ) {
    this.commands = COMMANDS[carrier.config.bind];
    this.firstBind = Promise.race([this.bind(), sleep(FIRST_BIND_WAIT_MS, undefined, { ref: false })]);
  }

  get isBound(): boolean {
    return this.commands.every((_, index) => this.links[index]?.isOpen);
  }

  get isClosed(): boolean {
    return this.closing.signal.aborted;
  }

  /** The link to submit on, unless it is down. Only the very first bind is waited for. */
  async transmitter(): Promise<MonitoredSmppSession | undefined> {
    await this.firstBind;
    const [link] = this.links;
    if (!link?.isOpen) return undefined;
    if (this.submitting?.link !== link) this.submitting = new MonitoredSmppSession(link);
    return this.submitting;
  }

  /** Binds now if it is down, and hears from the carrier on each bind. Throws an error that names the cause. */
  async check(): Promise<void> {
    if (!this.isBound) await this.bind();
    if (!this.isBound) throw new Error(this.error);
    for (const link of this.links) await link?.request({ command: 'enquire_link' });
  }

  async close(): Promise<void> {
    this.closing.abort();
    clearTimeout(this.retry);
    await this.binding;
    await Promise.all(this.links.flatMap((link) => link?.unbind('The bind was closed') ?? []));
  }

  private bind(): Promise<void> {
    clearTimeout(this.retry);
    return (this.binding ??= this.bindMissing().finally(() => (this.binding = undefined)));
  }

  private async bindMissing(): Promise<void> {
    try {
      for (const [index, command] of this.commands.entries()) {
        if (this.links[index]?.isOpen) continue;
        await this.links[index]?.closed;
        this.links[index] = this.watch(await this.binder.bind(this.carrier, command, this.closing.signal));
      }
      if (this.isBound) this.events?.onBound();
      else this.retryLater(this.error);
    } catch (error) {
      const isWrong = error instanceof BindRefusedError && WRONG_CREDENTIALS.includes(error.status);
      this.retryLater(describeError(error), isWrong ? WRONG_CREDENTIALS_RETRY_MS : undefined);
    }
  }

  private watch(link: SmppSession): SmppSession {
    const boundAt = performance.now();
    void link.closed.then((reason) => {
      if (performance.now() - boundAt > STABLE_MS) this.retryMs = FIRST_RETRY_MS;
      this.retryLater(`The bind was lost: ${reason}`);
    });
    return link;
  }

  private retryLater(error: string, waitMs = this.retryMs): void {
    this.error = error;
    if (this.isClosed) return;
    this.retryMs = Math.min(2 * this.retryMs, LAST_RETRY_MS);
    clearTimeout(this.retry);
    this.retry = setTimeout(() => void this.bind(), waitMs);
    this.events?.onDown(error, waitMs);
  }
}
