import type { LookupAddress } from 'node:dns';

const SLOW_MS = 1000;
const MAX_REMEMBERED = 10_000;

/**
 * Keeps a host whose DNS servers do not answer from delaying the look-ups of other hosts. Node runs only two
 * look-ups at a time, and cannot cancel one. So callers that ask for the same host share one look-up, and hosts that
 * were slow last time are looked up one after another. No answer is cached.
 */
export class DnsResolver {
  private readonly pending = new Map<string, Promise<LookupAddress[]>>();
  private readonly slowHosts = new Set<string>();
  private lastSlowLookUp: Promise<unknown> = Promise.resolve();

  constructor(private readonly lookUp: (host: string) => Promise<LookupAddress[]>) {}

  resolve(host: string): Promise<LookupAddress[]> {
    const found = this.pending.get(host) ?? this.schedule(host).finally(() => this.pending.delete(host));
    this.pending.set(host, found);
    return found;
  }

  private schedule(host: string): Promise<LookupAddress[]> {
    if (!this.slowHosts.has(host)) return this.lookUpAndTime(host);
    const found = this.lastSlowLookUp.then(() => this.lookUpAndTime(host));
    this.lastSlowLookUp = found.catch(() => undefined);
    return found;
  }

  /** Marks a host as slow only if its look-up failed, since a successful one may just have waited behind others. */
  private async lookUpAndTime(host: string): Promise<LookupAddress[]> {
    const startedAt = Date.now();
    this.slowHosts.delete(host);
    try {
      return await this.lookUp(host);
    } catch (error) {
      if (Date.now() - startedAt >= SLOW_MS && this.slowHosts.size < MAX_REMEMBERED) this.slowHosts.add(host);
      throw error;
    }
  }
}
