import { MINUTE } from '#platform';
import type { SmppHost } from './smpp-hosts.js';

/** A wrong login is retried slowly, because carriers lock an account that keeps offering a wrong password. */
const WRONG_LOGIN_RETRY_MS = MINUTE;
/** A host that loses this many short-lived sessions in a row is tried last, for `DEMOTED_MS`. */
const SHORT_SESSIONS_IN_A_ROW = 3;
const DEMOTED_MS = 5 * MINUTE;

/** What one host has done lately. Times are those of `performance.now()`. */
interface HostRecord {
  hasAcceptedLogin: boolean;
  wrongLogin?: { readonly error: unknown; readonly retryAt: number };
  /** When its latest short-lived sessions were lost, oldest first. */
  losses: number[];
  demotedUntil: number;
}

/** Says in which order to try a carrier's hosts, and which of them must not be offered the login for now. */
export class HostRanking {
  private readonly records = new Map<SmppHost, HostRecord>();

  /** The main host comes first. */
  constructor(private readonly hosts: readonly [SmppHost, ...SmppHost[]]) {}

  get main(): SmppHost {
    return this.hosts[0];
  }

  /** The hosts in the config's order, except that the demoted ones come last, with the latest at the very end. */
  get inOrder(): SmppHost[] {
    const now = performance.now();
    const rank = (host: SmppHost): number => Math.max(this.recordOf(host).demotedUntil, now);
    return [...this.hosts].sort((a, b) => rank(a) - rank(b));
  }

  /** How long it is until some host may be offered the login. It is undefined if one may be now. */
  get loginWaitMs(): number | undefined {
    const retryAt = Math.min(...this.hosts.map((host) => this.findWrongLogin(host)?.retryAt ?? 0));
    return retryAt > 0 ? Math.ceil(retryAt - performance.now()) : undefined;
  }

  /**
   * Returns the refusal that keeps the login from this host for now. If the main host refuses it, the password is most
   * likely wrong, so that also holds for each backup that has never accepted it. A backup's refusal is only its own.
   */
  findWrongLogin(host: SmppHost): HostRecord['wrongLogin'] {
    const { wrongLogin, hasAcceptedLogin } = this.recordOf(host);
    const ofMain = hasAcceptedLogin ? undefined : this.recordOf(this.main).wrongLogin;
    return [wrongLogin, ofMain].find((refusal) => refusal && refusal.retryAt > performance.now());
  }

  recordLogin(host: SmppHost): void {
    this.recordOf(host).hasAcceptedLogin = true;
  }

  recordWrongLogin(host: SmppHost, error: unknown): void {
    this.recordOf(host).wrongLogin = { error, retryAt: performance.now() + WRONG_LOGIN_RETRY_MS };
  }

  forgetWrongLogins(hosts: readonly SmppHost[] = this.hosts): void {
    for (const host of hosts) this.recordOf(host).wrongLogin = undefined;
  }

  recordLongSession(host: SmppHost): void {
    this.recordOf(host).losses = [];
  }

  /**
   * Counts a session that was lost soon after `boundAt`. `othersBoundAt` is when the oldest of the host's open sessions
   * of that kind was bound. If that one has outlasted all the losses, the host works and only drops a spare bind.
   */
  recordShortSession(host: SmppHost, boundAt: number, othersBoundAt: number): void {
    const record = this.recordOf(host);
    // Sessions that were open together and are lost together count once.
    if (boundAt < (record.losses.at(-1) ?? 0)) return;
    const now = performance.now();
    record.losses = [...record.losses, now].slice(-SHORT_SESSIONS_IN_A_ROW);
    if (record.losses.length === SHORT_SESSIONS_IN_A_ROW && othersBoundAt > Math.min(...record.losses))
      record.demotedUntil = now + DEMOTED_MS;
  }

  private recordOf(host: SmppHost): HostRecord {
    const record = this.records.get(host) ?? { hasAcceptedLogin: false, losses: [], demotedUntil: 0 };
    this.records.set(host, record);
    return record;
  }
}
