import { ADDRCONFIG, type LookupAddress } from 'node:dns';
import { lookup } from 'node:dns/promises';
import { isIP, type LookupFunction } from 'node:net';
import { Injectable } from '@nestjs/common';
import { Settings } from '../config/settings.js';
import { InvalidInputError } from '../errors/domain-error.js';
import { DnsResolver } from './dns-resolver.js';
import { mayConnectTo } from './egress-rule.js';

const SAVE_LOOKUP_MS = 1500;

export class EgressRefusedError extends Error {
  constructor(host: string) {
    super(`${host} is a private address, which EGRESS_ALLOW does not list`);
  }
}

/**
 * Protects against server-side request forgery (SSRF). Every connection to an address that a tenant chose must pass
 * it, and it refuses private addresses that EGRESS_ALLOW does not list. It checks the resolved address at the moment
 * of connecting, so pointing a name at a private address later (DNS rebinding) gains nothing.
 */
@Injectable()
export class EgressGuard {
  private readonly dns = new DnsResolver((host) => lookup(host, { all: true, hints: ADDRCONFIG }));

  constructor(private readonly settings: Settings) {}

  /**
   * Pass this as the `lookup` option of `net.connect` or `tls.connect`. Node skips the look-up when the host is an
   * IP address, so the caller must also check the host with the method below.
   */
  readonly lookup: LookupFunction = (host, options, callback) => {
    const answer = (found: LookupAddress[]): void => {
      const allowed = found.filter(({ address }) => this.allows(address));
      const [first] = allowed;
      if (!first) callback(new EgressRefusedError(host), '');
      else if (options.all) callback(null, allowed);
      else callback(null, first.address, first.family);
    };
    this.dns.resolve(host).then(answer, (error: unknown) => callback(error as Error, ''));
  };

  /** Throws `EgressRefusedError` if the host is an IP address that is not allowed. */
  assertIpAllowed(host: string): void {
    const bare = unbracket(host);
    if (isIP(bare) && !this.allows(bare)) throw new EgressRefusedError(host);
  }

  /**
   * Refuses a forbidden host when it is being saved, so that the caller learns of it at once. A host that does not
   * resolve in time passes, and is checked again at every connection.
   */
  async assertHostAllowed(host: string, field: string): Promise<void> {
    const failure = await new Promise<Error | null>((resolve) => {
      setTimeout(resolve, SAVE_LOOKUP_MS, null).unref();
      this.lookup(unbracket(host), {}, resolve);
    });
    if (failure instanceof EgressRefusedError)
      throw new InvalidInputError(`Invalid ${field}: ${failure.message}`, field);
  }

  private allows(address: string): boolean {
    return mayConnectTo(address, this.settings.egressAllow);
  }
}

function unbracket(host: string): string {
  return host.replace(/^\[(.*)]$/, '$1');
}
