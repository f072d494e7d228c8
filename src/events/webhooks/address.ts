import { isIP } from 'node:net';
import ipaddr from 'ipaddr.js';

type Address = ipaddr.IPv4 | ipaddr.IPv6;

const GLOBAL_UNICAST = ipaddr.IPv6.parseCIDR('2000::/3');

/** IPv6 ranges that lead to an IPv4 address, each with the byte at which that address starts. */
const IPV4_CARRIERS = [
  { range: ipaddr.IPv6.parseCIDR('::ffff:0:0/96'), offset: 12 }, // mapped
  { range: ipaddr.IPv6.parseCIDR('64:ff9b::/96'), offset: 12 }, // NAT64
  { range: ipaddr.IPv6.parseCIDR('2002::/16'), offset: 2 }, // 6to4
];

/** Whether a webhook may connect to `address`, which is what `host` resolved to. */
export function mayConnect(host: string, address: string, allowedHosts: string[]): boolean {
  if (!ipaddr.isValid(address)) return false;
  const destination = destinationOf(ipaddr.parse(address));
  return isPublic(destination) || allowedHosts.some((entry) => covers(entry, host, destination));
}

/** Whether the URL's host is an IP address, which is never resolved, and one that is not allowed. */
export function hasRefusedLiteral(url: URL, allowedHosts: string[]): boolean {
  const host = url.hostname.replace(/^\[|\]$/g, '');
  return isIP(host) !== 0 && !mayConnect(host, host, allowedHosts);
}

/** Whether a URL is sure to be refused. Of names only localhost can be judged before it is resolved. */
export function isRuledOut(url: URL, allowedHosts: string[]): boolean {
  if (url.hostname !== 'localhost') return hasRefusedLiteral(url, allowedHosts);
  return !['127.0.0.1', '::1'].some((address) => mayConnect(url.hostname, address, allowedHosts));
}

export const refusalOf = (host: string) =>
  `${host} is not a public address; add it to the setting webhooks.allowed_hosts`;

function destinationOf(address: Address): Address {
  const carrier = IPV4_CARRIERS.find(({ range }) => isWithin(address, range));
  if (!carrier) return address;
  return ipaddr.fromByteArray(address.toByteArray().slice(carrier.offset, carrier.offset + 4));
}

function isPublic(address: Address): boolean {
  // The library calls unassigned IPv6 space unicast too.
  return address.range() === 'unicast' && (address.kind() === 'ipv4' || isWithin(address, GLOBAL_UNICAST));
}

function covers(entry: string, host: string, address: Address): boolean {
  if (ipaddr.isValidCIDR(entry)) return isWithin(address, ipaddr.parseCIDR(entry));
  if (ipaddr.isValid(entry)) return String(destinationOf(ipaddr.parse(entry))) === String(address);
  const name = host.replace(/\.$/, '');
  if (isIP(name)) return false;
  return entry.startsWith('*.') ? name.endsWith(entry.slice(1)) : name === entry;
}

function isWithin(address: Address, range: [Address, number]): boolean {
  return address.kind() === range[0].kind() && address.match(range);
}
