import ipaddr from 'ipaddr.js';
import { isWithinRanges } from './address-ranges.js';

/** Tells whether Postern may connect to an address that a tenant chose. It must be public, or in an allowed range. */
export function mayConnectTo(address: string, allowed: readonly string[]): boolean {
  if (!ipaddr.isValid(address)) return false;
  if (isWithinRanges(address, allowed)) return true;
  const parsed = ipaddr.parse(address);
  // IPv6 outside 2000::/3 is never public, whatever IPv4 address it may embed.
  return parsed.range() === 'unicast' && (parsed.kind() === 'ipv4' || isWithinRanges(address, ['2000::/3']));
}

/** Tells whether a service on the internet could reach the host, going by its name alone and without a DNS look-up. */
export function isPublicHost(hostname: string): boolean {
  const address = hostname.replace(/^\[|\]$/g, '');
  if (ipaddr.isValid(address)) return mayConnectTo(address, []);
  return hostname.includes('.') && !/\.(localhost|local|internal|lan|home\.arpa)\.?$/i.test(hostname);
}
