import { isIPv4, isIPv6 } from 'node:net';
import ipaddr from 'ipaddr.js';
import { LRUCache } from 'lru-cache';

/** A set of addresses and CIDR ranges. */
export class Networks {
  private readonly ranges: [ipaddr.IPv4 | ipaddr.IPv6, number][];
  /** Every request asks about the same few proxies, and parsing an address is slow. */
  private readonly answers = new LRUCache<string, boolean>({
    max: 1000,
    memoMethod: (text) => this.match(text),
  });

  constructor(given: string[]) {
    this.ranges = given.map((text) => {
      if (text.includes('/')) return ipaddr.parseCIDR(text);
      const address = ipaddr.process(text);
      return [address, address.kind() === 'ipv4' ? 32 : 128];
    });
  }

  has(text: string): boolean {
    return this.ranges.length > 0 && this.answers.memo(text);
  }

  private match(text: string): boolean {
    if (!isAddress(text)) return false;
    const address = ipaddr.process(text);
    return this.ranges.some(([base, bits]) => base.kind() === address.kind() && address.match(base, bits));
  }
}

const isAddress = (text: string) => isIPv4(text) || (isIPv6(text) && ipaddr.isValid(text));

const LOOPBACK = new Networks(['127.0.0.0/8', '::1']);

export function isLoopback(host: string): boolean {
  return host === 'localhost' || host.endsWith('.localhost') || LOOPBACK.has(host);
}

/** The nearest address that is not a trusted proxy. Whatever stands further left, the client wrote itself. */
export function clientAddress(peer: string, forwardedFor: string | undefined, proxies: Networks): string {
  let address = peer;
  for (const hop of forwardedFor?.split(',').reverse() ?? []) {
    if (!proxies.has(address) || !isAddress(hop.trim())) break;
    address = hop.trim();
  }
  return address;
}

/** What failures are counted against. One IPv6 host commonly holds a whole /64. */
export function subscriberOf(text: string): string {
  if (!isAddress(text)) return text;
  const address = ipaddr.process(text);
  return address instanceof ipaddr.IPv6 ? address.parts.slice(0, 4).join(':') : address.toString();
}
