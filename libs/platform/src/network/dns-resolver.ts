import type { LookupAddress } from 'node:dns';

const SLOW_MS = 1000;
const MAX_REMEMBERED = 10_000;

/**
 * Node runs two look-ups at a time, and cannot cancel one. So that names whose servers are silent hold up no
 * others, callers share a name's look-up, and names that were slow last time go one after another.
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

  /** Only a failure marks a name as slow, since a good one may have waited behind others. */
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
