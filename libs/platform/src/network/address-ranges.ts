import { isIP } from 'node:net';
import ipaddr from 'ipaddr.js';

type Range = [address: ipaddr.IPv4 | ipaddr.IPv6, bits: number];

/**
 * Parses an address or a CIDR in the usual notation only. ipaddr.js alone would read `10` or `0x7f.1` as an address.
 */
function parseRange(text: string): Range | undefined {
  const [, host = '', prefix] = /^([^/%]+)(?:\/(\d{1,3}))?$/.exec(text) ?? [];
  if (!isIP(host) || !ipaddr.isValid(host)) return undefined;
  const width = isIP(host) === 4 ? 32 : 128;
  const bits = prefix === undefined ? width : Number(prefix);
  if (bits > width) return undefined;
  const address = ipaddr.process(host);
  // An IPv4-mapped address such as ::ffff:10.0.0.1 counts as IPv4, so its prefix loses the first 96 bits.
  const mapped = width === 128 && address.kind() === 'ipv4';
  if (!mapped) return [address, bits];
  return bits >= 96 ? [address, bits - 96] : undefined;
}

/** Tells whether the string is an IPv4 or IPv6 address, or a CIDR. */
export function isAddressRange(text: string): boolean {
  return parseRange(text) !== undefined;
}

/** Tells whether an address, or the whole of a CIDR, lies inside one of the ranges. */
export function isWithinRanges(candidate: string, ranges: readonly string[]): boolean {
  const inner = parseRange(candidate);
  if (!inner) return false;
  return ranges.map(parseRange).some((outer) => {
    return (
      outer?.[0].kind() === inner[0].kind() && outer[1] <= inner[1] && inner[0].match(outer[0], outer[1])
    );
  });
}

/** Drops an IPv6 zone (`%eth0`), and the `::ffff:` that a dual-stack socket puts before an IPv4 address. */
export function normalizeIpAddress(address: string): string {
  if (!address.includes(':')) return address;
  return parseRange(address.replace(/%.*$/, ''))?.[0].toString() ?? address;
}

/**
 * Returns what counts as one client in a limit: an IPv4 address, or an IPv6 /64, since a host can pick any
 * address in its /64.
 */
export function clientNetwork(address: string): string {
  const plain = normalizeIpAddress(address);
  return isIP(plain) === 6 ? `${ipaddr.IPv6.networkAddressFromCIDR(`${plain}/64`).toString()}/64` : plain;
}
