import { setTimeout as sleep } from 'node:timers/promises';
import { describeError, SECOND } from '#platform';
import type { SmppSession } from '#smpp';
import { type Bind, BindSet, isOpen } from './bind-set.js';
import { HostRanking } from './host-ranking.js';
import { isWrongLogin, type SmppBinder } from './smpp-binder.js';
import type { SmppCarrier } from './smpp-config.js';
import { hostsOf, type SmppHost } from './smpp-hosts.js';
import type { TransmitterPool } from './transmitter-pool.js';

const FIRST_RETRY_MS = 250;
const LONGEST_RETRY_MS = 15 * SECOND;
/** A bind must last this long to reset the back-off. */
const STABLE_MS = 10 * SECOND;
const FIRST_BIND_WAIT_MS = 3 * SECOND;

export interface ConnectionEvents {
  onBound(): void;
  /** The carrier cannot work until a bind is made. */
  onDown(error: string, retryInMs: number): void;
  /** The carrier works, but with fewer binds than it should have, or through a backup host. */
  onDegraded(error: string, retryInMs: number): void;
}

export interface ConnectionReport {
  readonly warning?: string;
}

/**
 * Keeps one carrier bound until it is closed. It works in rounds, with exponential back-off between them, for as long as
 * a bind is missing or is on a backup host. A round makes one bind at a time, so that a wrong password or a limit on
 * binds costs one refusal and not one for each bind. It leaves alone the binds that are open on the best host, which
 * is the main one unless `HostRanking` has demoted it.
 */
export class SmppCarrierConnection {
  /** Why a bind was last lost or could not be made. */
  lastError = 'The bind is still being made';

  private readonly binds: BindSet;
  private readonly hosts: HostRanking;
  private readonly closing = new AbortController();
  private readonly firstRound: Promise<unknown>;
  private round?: Promise<void>;
  private retryTimer?: NodeJS.Timeout;
  /** There are two back-offs, so that a spare bind which is always refused does not slow the recovery from an outage. */
  private retryMs = { down: FIRST_RETRY_MS, degraded: FIRST_RETRY_MS };

  constructor(
    readonly carrier: SmppCarrier,
    private readonly binder: SmppBinder,
    private readonly events?: ConnectionEvents,
  ) {
    this.binds = new BindSet(carrier.config);
    this.hosts = new HostRanking(hostsOf(carrier.config));
    this.firstRound = Promise.race([this.startRound(), sleep(FIRST_BIND_WAIT_MS, undefined, { ref: false })]);
  }

  get isClosed(): boolean {
    return this.closing.signal.aborted;
  }

  /** Returns the sessions to submit on, of which there may be none. It waits only for the very first round. */
  async getTransmitters(): Promise<TransmitterPool> {
    await this.firstRound;
    return this.binds.transmitters;
  }

  /** Binds now if need be, and sends enquire_link on each session. Throws an error that names the cause. */
  async check(): Promise<ConnectionReport> {
    if (this.binds.all.some((bind) => !isOpen(bind))) {
      this.hosts.forgetWrongLogins();
      await this.startRound();
    }
    if (!this.binds.isUp) throw new Error(this.lastError);
    await Promise.all(
      this.binds.open.flatMap(({ session }) => session?.request({ command: 'enquire_link' }) ?? []),
    );
    return { warning: this.describeShortfall() };
  }

  async close(): Promise<void> {
    this.closing.abort();
    clearTimeout(this.retryTimer);
    await this.round;
    await this.binds.close();
  }

  private startRound(): Promise<void> {
    clearTimeout(this.retryTimer);
    return (this.round ??= this.runRound().finally(() => (this.round = undefined)));
  }

  private async runRound(): Promise<void> {
    const [best = this.hosts.main, ...others] = this.hosts.inOrder;
    const faults = await this.bindAt(best, this.binds.findMissingOn(best));
    for (const host of others) {
      // A host that holds the carrier's binds is not down, and has only refused more of them.
      if (this.binds.isUp && this.binds.open.some((bind) => bind.host === best)) break;
      const closed = this.binds.findMissingOn(host).filter((bind) => !isOpen(bind));
      faults.push(...(await this.bindAt(host, closed)));
    }
    if (faults.length > 0)
      this.lastError = [...new Set(faults.map((fault) => describeError(fault)))].join('; ');
    if (!this.describeShortfall()) clearTimeout(this.retryTimer);
    else this.retryLater(this.hosts.loginWaitMs);
  }

  /** Makes binds at one host, and returns the errors. After a failure it tries no more binds of that kind. */
  private async bindAt(host: SmppHost, binds: readonly Bind[]): Promise<unknown[]> {
    const faults = new Map<Bind['command'], unknown>();
    for (const bind of binds) {
      const wrongLogin = this.hosts.findWrongLogin(host);
      if (wrongLogin) return [...faults.values(), wrongLogin.error];
      if (faults.has(bind.command)) continue;
      try {
        // A session that is still closing counts toward the carrier's limit on binds.
        if (!isOpen(bind)) await bind.session?.closed;
        const session = await this.binder.bind(this.carrier, host, bind.command, this.closing.signal);
        this.binds.setSession(bind, session, host);
        this.hosts.recordLogin(host);
        this.rebindOnClose(bind, session, host);
        if (this.binds.isUp) this.events?.onBound();
      } catch (error) {
        faults.set(bind.command, error);
        if (isWrongLogin(error)) this.hosts.recordWrongLogin(host, error);
        if (!this.binds.isUp) break;
      }
    }
    return [...faults.values()];
  }

  private rebindOnClose(bind: Bind, session: SmppSession, host: SmppHost): void {
    const boundAt = performance.now();
    const { enquireLinkSeconds, replyTimeoutSeconds } = this.carrier.config;
    void session.closed.then((reason) => {
      const lastedMs = performance.now() - boundAt;
      // A session that never answers is ended only after these two waits, so lasting that long proves nothing.
      const wasLong = lastedMs > (enquireLinkSeconds + replyTimeoutSeconds) * SECOND + STABLE_MS;
      if (wasLong) this.hosts.recordLongSession(host);
      if (bind.session !== session) return;
      if (!wasLong)
        this.hosts.recordShortSession(host, boundAt, this.binds.findOldestBoundAt(host, bind.command));
      // The host had accepted this session, so what it refused since may have been only one bind too many.
      this.hosts.forgetWrongLogins([host]);
      if (lastedMs > STABLE_MS) this.retryMs = { down: FIRST_RETRY_MS, degraded: FIRST_RETRY_MS };
      this.lastError = `The bind was lost: ${reason}`;
      this.retryLater();
    });
  }

  private retryLater(fixedWaitMs?: number): void {
    if (this.isClosed) return;
    const state = this.binds.isUp ? 'degraded' : 'down';
    const waitMs = fixedWaitMs ?? this.retryMs[state];
    clearTimeout(this.retryTimer);
    this.retryTimer = setTimeout(() => {
      // The wait doubles here, so that it doubles once for binds that are lost together.
      this.retryMs[state] = Math.min(2 * this.retryMs[state], LONGEST_RETRY_MS);
      void this.startRound();
    }, waitMs);
    if (state === 'down') this.events?.onDown(this.lastError, waitMs);
    else this.events?.onDegraded(this.describeShortfall() ?? this.lastError, waitMs);
  }

  /** Says how the open binds fall short of the config, if they do. */
  private describeShortfall(): string | undefined {
    const { all, open } = this.binds;
    if (open.length < all.length)
      return `Only ${open.length} of ${all.length} binds are up. ${this.lastError}`;
    const backup = open.find(({ host }) => host !== this.hosts.main)?.host;
    return backup && `Bound to the backup host ${backup.host}:${backup.port}. ${this.lastError}`;
  }
}
